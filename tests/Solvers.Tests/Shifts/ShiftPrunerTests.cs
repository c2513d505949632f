using DripOpt.Model.Fields;
using DripOpt.Solvers.Shifts;
using DripOpt.Solvers.Tests.Continuous;

namespace DripOpt.Solvers.Tests.Shifts;

public class ShiftPrunerTests
{
    [Fact]
    public void It_keeps_every_layout_that_can_work_and_none_that_clearly_cannot()
    {
        long dropped = 0;
        RandomFarms.ForEach(300, (farm, _) =>
        {
            var space = new LayoutSpace(farm, (RectangleField)farm.Field);
            var eased = new ShiftRules(farm with
            {
                Water = farm.Water with { AvailableFlowM3h = farm.Water.AvailableFlowM3h * 1.001 },
                Operation = farm.Operation with { HoursPerDay = farm.Operation.HoursPerDay * 1.001 },
            });
            HashSet<ShiftLayout> Working(ShiftRules rules) =>
                [.. space.Layouts().Where(each => rules.Window(each.OpenEmitters, each.Shifts) is not null)];

            HashSet<ShiftLayout> kept = [.. new ShiftPruner().Prune(farm, space)];

            Assert.Superset(Working(new(farm)), kept);
            Assert.Subset(Working(eased), kept);
            dropped += space.Count - kept.Count;
        });
        Assert.True(dropped > 1000);
    }

    [Fact]
    public void The_orchard_has_the_layouts_that_divide_it_exactly()
    {
        var space = new LayoutSpace(Farms.Orchard, new(550, 330));

        // Of 110 columns, only 11 to a lateral give an arm of 25 to 80 m; of 66 rows, 33, 22 or 11 to a manifold.
        Assert.Equal([5], space.SubmainCounts);
        Assert.Equal([(2, 1), (2, 2), (3, 1), (3, 3), (6, 1), (6, 2), (6, 3), (6, 6)],
            space.Layouts().Select(each => (each.Grid.Rows, each.Shifts)));
    }
}
