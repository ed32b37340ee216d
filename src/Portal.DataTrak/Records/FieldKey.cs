using Portal.DataTrak.Layouts;
using Portal.Validation.Fields;

namespace Portal.DataTrak.Records;

/// <summary>
/// Names a value in a layout file. Code takes one from a declared field or from a class of keys, so that the compiler
/// catches a misspelling, and a test holds each key to the layouts.
/// </summary>
internal readonly record struct FieldKey(string Name)
{
    public static implicit operator FieldKey(Field field) => new(field.Key);

    public static implicit operator FieldKey(LayoutField run) => new(run.Key);

    public override string ToString() => Name;
}
