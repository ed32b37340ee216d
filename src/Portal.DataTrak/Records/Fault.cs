using Portal.DataTrak.Layouts;

namespace Portal.DataTrak.Records;

/// <summary>Something wrong in a file, and where. The message never quotes a record.</summary>
/// <param name="Column">Counted from 1; 0 where the whole line is at fault.</param>
internal sealed record Fault(int Line, string Message, int Column = 0, string Field = "")
{
    public static Fault In(int line, LayoutField field, string cause) =>
        new(line, $"{field.Label} {cause}.", field.Start + 1, field.Label);

    public override string ToString() =>
        Column > 0 ? $"Line {Line}, column {Column}: {Message}" : $"Line {Line}: {Message}";
}

/// <summary>A fault after which the rest of a file cannot be trusted.</summary>
internal sealed class BadFileException(Fault fault) : Exception(fault.ToString())
{
    public BadFileException(int line, string message)
        : this(new Fault(line, message)) { }

    public Fault Fault { get; } = fault;
}
