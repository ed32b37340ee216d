namespace Portal.DataTrak.Layouts;

/// <summary>A field that takes the bytes of others while the record has that value under that key.</summary>
internal sealed record Overlay(string Key, string Value, LayoutField Field)
{
    public bool Covers(LayoutField other) => other.Start >= Field.Start && other.End <= Field.End;
}
