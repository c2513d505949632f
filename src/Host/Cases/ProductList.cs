using DripOpt.Host.Input;

namespace DripOpt.Host.Cases;

/// <summary>What the price lists have in common.</summary>
internal static class ProductList
{
    public const int MostRows = 5000;

    public static readonly TextKey Name = new("name", "Name", "As the material list should show it.")
    {
        Aliases = ["product", "product name", "item", "model", "description"],
        LooseAliases = ["item description", "product description", "item name", "article", "code", "item code", "part number", "sku"],
        Preferred = ["name", "product name", "description", "item description", "product description", "item name", "product", "model"],
    };

    /// <summary>A product for each row that has a price. A design refers to products by name, so no two may share one.</summary>
    /// <param name="rows">Each with its <see cref="InputRow.Product"/> set.</param>
    public static List<T> Read<T>(InputTable table, IEnumerable<InputRow> rows, Func<InputRow, T> product, params NumberKey[] prices)
    {
        var (lines, all) = (new Dictionary<string, int?>(), rows.ToList());
        var priced = all.Where(row => !prices.Any(price => ListPrices.IsOnRequest(row, price))).ToList();
        if (priced.Count == 0 && all.Count > 0)
            table.Fail(table.HeaderLine, "", "has no product with a price. Ask the supplier for them, and put them in.");
        ListPrices.WarnOfDiscount(table);
        return [.. priced.Select(row =>
        {
            if (row.Product.Length > 0 && !lines.TryAdd(row.Product, row.Line))
                row.Fail(Name, $"{Wording.Quote(row.Product)} is also on line {lines[row.Product]}. Give each product its own name.");
            return product(row);
        })];
    }

    /// <summary>
    /// The rows, each with its product's name. Suppliers often give a whole range one name, so rows that share one are told apart
    /// by the cells in which they differ: "PVC pipe 63 mm 10 bar".
    /// </summary>
    /// <param name="details">Each gives a row's words for one thing in which products differ.</param>
    public static IReadOnlyList<InputRow> Named(IReadOnlyList<InputRow> rows, Func<InputRow, string>? nameOf = null,
        params Func<InputRow, string?>[] details)
    {
        foreach (var same in rows.GroupBy(nameOf ?? (row => row.Get(Name))))
        {
            var telling = new List<Func<InputRow, string?>>();
            int apart = 1;
            foreach (var detail in details.TakeWhile(_ => apart < same.Count()))
            {
                int count = same.DistinctBy(row => $"{NameOf(row)} {detail(row)}").Count();
                if (count > apart)
                    telling.Add(detail);
                apart = Math.Max(apart, count);
            }
            foreach (var row in same)
                row.Product = NameOf(row);

            string NameOf(InputRow row) => string.Join(' ', telling.Select(detail => detail(row)).OfType<string>().Prepend(same.Key));
        }
        foreach (var row in rows.Where(row => row.Product.Length > InputLimits.TextLength && row.Spelled(Name) is not null))
            row.Fail(Name, $"is longer than {InputLimits.TextLength} characters with its size and class. Give it a shorter one.");
        return rows;
    }
}
