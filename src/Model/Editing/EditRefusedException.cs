using DripOpt.Model.Messages;

namespace DripOpt.Model.Editing;

/// <summary>An edit that would leave no whole network. One that only makes a design work badly is the check's to judge.</summary>
internal sealed class EditRefusedException(Sentence why) : Exception(why.ToString())
{
    public Sentence Why => why;
}
