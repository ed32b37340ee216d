using Portal.DataTrak.Input;
using Portal.DataTrak.Layouts;
using Portal.DataTrak.Records;

namespace Portal.DataTrak.Output;

/// <summary>What ACATS did with a record, as byte 50 of a transaction file says it.</summary>
internal enum SystemAction
{
    Accepted = 1,
    Rejected = 2,
    Modified = 3,
    AcceptedWithError = 4,
}

/// <summary>A record of a transaction, position or settlement file: a prefix, then a TI, AT, FR or IR.</summary>
internal readonly record struct OutputRecord(Record Prefix, Record Body)
{
    public const char InError = '3';

    public const string LongerNotice =
        "is longer than its layout, and was read as far as that goes. DTCC may have added fields";

    private static readonly string[] NeededWhenRejected = ["Date"];
    private static readonly string[] NeededInPosition = ["Date", "ControlNumber", "Status", "Days"];
    private static readonly string[] NeededInTransaction = [.. NeededInPosition, "Cycle"];

    public bool IsLongerThanLayout => Action != SystemAction.Rejected && Body.StatedLength() > Body.Layout.Length;

    public string Type => TypeOf(Prefix["Kind"]);

    /// <summary>Null in a position or settlement file.</summary>
    public SystemAction? Action => (SystemAction?)Prefix.Number("Action");

    /// <summary>The byte that stands for a record type in the prefix.</summary>
    public static string KindOf(string type) => type switch { "AT" => "A", "FR" => "F", "IR" => "I", _ => "T" };

    /// <summary>Puts a record behind its prefix, which is given its kind and the length of the two together.</summary>
    public static string Join(Record prefix, string type, string body) =>
        prefix.With(("Kind", KindOf(type)), ("Length", prefix.Layout.Length + body.Length), ("Physical", 1), ("Logical", 1)).Text + body;

    /// <exception cref="BadFileException">The prefix, or the record of an input that was not rejected, cannot be read.</exception>
    public static OutputRecord Read(LayoutSet layouts, Line line) =>
        TryRead(layouts, line, out var record) is { } fault ? throw new BadFileException(fault) : record;

    /// <summary>Gives why the line cannot be split into a prefix and a record, or null.</summary>
    public static Fault? TryRead(LayoutSet layouts, Line line, out OutputRecord record)
    {
        record = default;
        var text = line.Text;
        var type = text.Length > 1 ? TypeOf(text[1..2]) : "";
        if (line.Fault is not null || type == "")
        {
            return line.Fault ?? new Fault(line.Number, "The record's kind must be T, A, F or I.", 2);
        }

        var layout = layouts[text[0] is 'P' or 'S' ? "position" : "transaction-" + type];
        var prefix = new Record(layout, text);
        var body = text.Length > layout.Length ? text[layout.Length..] : "";

        // A rejected record comes back as it was sent, however wrong that was.
        if (prefix.Number("Action") == (int)SystemAction.Rejected)
        {
            record = new OutputRecord(prefix, layouts.RecognizeLoosely(body) ?? new Record(layouts["TI"], body));
            return null;
        }

        if (layouts.Recognize(body) is { } known && known.Type() == type
            && prefix.Number("Length") == layout.Length + known.StatedLength())
        {
            record = new OutputRecord(prefix, known);
            return null;
        }

        return new Fault(line.Number,
            $"A whole {type} record does not start here, or its length is not the one stated.", layout.Length + 1);
    }

    /// <summary>
    /// The first thing that keeps the record from being believed, or null. A field whose position is only our guess
    /// cannot show that a record is wrong.
    /// </summary>
    public Fault? FirstFault(int line)
    {
        if (FirstSureFault(Prefix, line) is { } fault)
        {
            return fault;
        }

        var isPosition = Prefix["File"] is "P" or "S";
        var isRejected = Action == SystemAction.Rejected;
        foreach (var key in isRejected ? NeededWhenRejected : isPosition ? NeededInPosition : NeededInTransaction)
        {
            if (Prefix[key] == "")
            {
                return Fault.In(line, Prefix.Layout.Runs(key)[0], "is blank");
            }
        }

        if (!isPosition && (Action is not { } action || !Enum.IsDefined(action)))
        {
            return Fault.In(line, Prefix.Layout.Runs("Action")[0], "must be 1, 2, 3 or 4");
        }

        if (!isRejected && WhyControlNumberIsWrong() is { } cause)
        {
            return Fault.In(line, Prefix.Layout.Runs("ControlNumber")[0], cause);
        }

        if (!isRejected && FaultOfExtent(line) is { } ofExtent)
        {
            return ofExtent;
        }

        // An asset that was accepted with an error keeps it, in position files too.
        var mayBeWrong = isRejected || Action == SystemAction.AcceptedWithError
            || (Type == "AT" && (isPosition || Body.Action() == 'D'));
        return !mayBeWrong && FirstSureFault(Body, line) is { } inBody
            ? inBody with { Column = inBody.Column + Prefix.Layout.Length }
            : null;
    }

    /// <summary>A field's status byte: a space for unchanged, or where the record has none.</summary>
    public char StatusOf(LayoutField field) => field.Status > 0 && Prefix["FieldStatuses"] is var bytes && field.Status <= bytes.Length ? bytes[field.Status - 1] : ' ';

    /// <summary>Prefix and record as one, for a viewer.</summary>
    public Record Whole(LayoutSet layouts) => new(layouts.Joined(Prefix.Layout, Body.Layout), Prefix.Text);

    /// <summary>The reverse of <see cref="KindOf"/>; blank for any other byte.</summary>
    public static string TypeOf(string kind) =>
        kind switch { "T" => "TI", "A" => "AT", "F" => "FR", "I" => "IR", _ => "" };

    private static Fault? FirstSureFault(Record record, int line) =>
        record.Faults(line).FirstOrDefault(fault => record.Layout.At(fault.Column - 1).Source != Source.Provisional);

    // Trailing spaces may be lost on the way, so a record's end says only this much.
    private Fault? FaultOfExtent(int line)
    {
        var length = Body.Text.AsSpan().TrimEnd(' ').Length;
        if (Body.StatedLength() is { } stated && length > stated)
        {
            const string Cause = "The record runs past its stated length. A line end may have been lost.";
            return new Fault(line, Cause, Prefix.Layout.Length + stated + 1);
        }

        var hasFigures = Type == "AT" && Body.Action() != 'D'
            && Action is SystemAction.Accepted or SystemAction.Modified;
        var isCut = hasFigures && Body.Layout.Runs("Asset.Description") is [.., var last] && length <= last.End;
        return isCut
            ? new Fault(line, "The asset ends before its quantity and amount.", Prefix.Layout.Length + length + 1)
            : null;
    }

    private string? WhyControlNumberIsWrong()
    {
        var control = Prefix["ControlNumber"];
        if (control.Length != 14 || control.AsSpan().ContainsAnyExceptInRange('0', '9'))
        {
            return "must be 14 digits";
        }

        return Body["Transfer.ControlNumber"] is not "" and var inBody && inBody != control
            ? "is not the one inside the record"
            : null;
    }
}
