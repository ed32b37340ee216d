using Portal.DataTrak.Layouts;

namespace Portal.DataTrak.Records;

/// <summary>A value is longer than its bytes, or not of their format. The message never quotes it.</summary>
internal sealed class FitException(LayoutField field)
    : Exception($"{field.Label} does not fit bytes {field.Bytes} of its record.")
{
    public LayoutField Field { get; } = field;
}
