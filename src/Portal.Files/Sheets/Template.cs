using ClosedXML.Excel;
using Portal.Validation.Codes;
using Portal.Validation.Fields;
using Portal.Validation.Products;

namespace Portal.Files.Sheets;

internal sealed record TemplateColumn(string Heading, FieldAttribute Kind, CodeList? Codes, string Default);

/// <summary>
/// An empty workbook to fill in. Its columns are text, so that Excel keeps leading zeros and long numbers as they are
/// typed.
/// </summary>
internal static class Template
{
    private const int RowsWithLists = 10_000;

    public static byte[] Workbook(Product product, CodeLists lists) =>
        Workbook(
            product
                .Placements.Where(placement => !placement.IsLocked)
                .Select(placement => new TemplateColumn(
                    placement.Column,
                    placement.Field.Kind,
                    placement.Field.CodeList is { } list ? lists[list] : null,
                    placement.Default
                )),
            product.ListName
        );

    public static byte[] Workbook(IEnumerable<TemplateColumn> given, string name)
    {
        var columns = given.ToList();
        using var book = new XLWorkbook();
        var sheet = book.AddTable(name, [.. columns.Select(column => column.Heading)], []);
        book.AddTable(
            "Guide",
            ["Column", "Form", "If blank", "Meaning"],
            columns.Select(column =>
                new object?[] { column.Heading, column.Kind.Rule, column.Default, column.Kind.Help }
            )
        );
        var codes = book.AddWorksheet("Codes").Hide();
        foreach (var (index, column) in columns.Index())
        {
            sheet.Column(index + 1).Style.NumberFormat.Format = "@";
            if (column.Codes is ({ IsOpen: false } or { IsGrowing: true }) and var list)
            {
                var range = codes.Cell(1, index + 1).InsertData(list.Codes.Select(code => code.ToString()));

                // Nothing else is refused, because the bare code is as good as the list's entry.
                var validation = sheet.Range(2, index + 1, RowsWithLists, index + 1).CreateDataValidation();
                validation.List(range, inCellDropdown: true);
                validation.ShowErrorMessage = false;
            }
        }

        return book.ToBytes();
    }
}
