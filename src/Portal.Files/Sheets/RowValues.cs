using Portal.Validation.Codes;
using Portal.Validation.Fields;
using Portal.Validation.Products;
using Portal.Validation.Rules;

namespace Portal.Files.Sheets;

/// <summary>
/// The values that one row gives, before they are set on a transaction, and what is to be said of them.
/// </summary>
internal sealed class RowValues(Product product, int row, CodeLists lists)
{
    /// <summary>A field has several where several columns give it. A blank cell is here too.</summary>
    public List<(Placement Placement, Tidied Read)> All { get; } = [];

    public List<SheetProblem> Problems { get; } = [];

    /// <summary>The text given for the field; blank if there is none.</summary>
    public string this[Field field] =>
        All.Find(value => value.Placement.Field == field && value.Read.Value != "").Read.Value ?? "";

    /// <summary>That text in its stored form; blank if it has none.</summary>
    public string Tidy(Field field, string? text = null) =>
        field.Kind.Tidy(text ?? this[field], lists) is { Error: null } tidied ? tidied.Value : "";

    /// <summary>Whether the product lets a row choose that field's value.</summary>
    public bool Takes(Field field) => product.PlacementOf(field) is { IsLocked: false };

    public void Set(Field field, Tidied read)
    {
        if (product.PlacementOf(field) is { } placement)
        {
            Remove(field);
            All.Add((placement, read));
        }
    }

    public void SetIfBlank(Field field, string text)
    {
        if (Takes(field) && this[field] == "")
        {
            Set(field, new Tidied(text));
        }
    }

    public void Remove(Field field) => All.RemoveAll(value => value.Placement.Field == field);

    public void Report(Field field, string cause, Level level = Level.Warning)
    {
        var column = product.PlacementOf(field)!.Column;
        Problems.Add(new SheetProblem(row, column, level, $"{column} {cause}."));
    }
}
