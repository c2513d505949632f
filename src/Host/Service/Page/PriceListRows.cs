using DripOpt.Host.Cases;
using DripOpt.Host.Input;

namespace DripOpt.Host.Service.Page;

/// <summary>A price list as rows that the page can show and edit, whatever form its file had.</summary>
internal static class PriceListRows
{
    /// <param name="request">A case with one list in its <c>catalog</c>.</param>
    public static Reply Of(InputFile request)
    {
        var read = CaseReader.Reader(request.Name, Document.Parse(request), FileSource.InlineOnly());
        var list = CatalogSection.Keys.OfType<FileKey>().FirstOrDefault(read.Has) ?? throw request.Error(null, "holds no price list.");
        CatalogSection.ReadList(read, list);
        read.ThrowIfFailed();
        return Reply.Of(new
        {
            Columns = list.Columns.Select(column => new
            {
                Key = column.Path,
                column.Label,
                IsNumber = column is NumberKey,
            }),
            Rows = FormFiles.Json(read.Portable().At(list.Path)!),
        });
    }
}
