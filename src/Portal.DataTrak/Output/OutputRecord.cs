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

    public string Type => TypeOf(Prefix["Kind"]);

    /// <summary>Null in a position or settlement file.</summary>
    public SystemAction? Action => (SystemAction?)Prefix.Number("Action");

    /// <summary>The byte that stands for a record type in the prefix.</summary>
    public static string KindOf(string type) => type switch { "AT" => "A", "FR" => "F", "IR" => "I", _ => "T" };

    /// <summary>Puts a record behind its prefix, which is given its kind and the length of the two together.</summary>
    public static string Join(Record prefix, string type, string body) =>
        prefix.With(("Kind", KindOf(type)), ("Length", prefix.Layout.Length + body.Length), ("Physical", 1), ("Logical", 1)).Text + body;

    /// <exception cref="BadFileException">The prefix, or the record of an input that was not rejected, cannot be read.</exception>
    public static OutputRecord Read(LayoutSet layouts, Line line)
    {
        var text = line.Text;
        var type = text.Length > 1 ? TypeOf(text[1..2]) : "";
        if (type == "")
        {
            throw new BadFileException(new Fault(line.Number, "The record's kind must be T, A, F or I.", 2));
        }

        var layout = layouts[text[0] is 'P' or 'S' ? "position" : "transaction-" + type];
        var (prefix, body) = (new Record(layout, text), text.Length > layout.Length ? text[layout.Length..] : "");

        // A rejected record comes back as it was sent, however wrong that was.
        if (prefix.Number("Action") == (int)SystemAction.Rejected)
        {
            return new OutputRecord(prefix, layouts.RecognizeLoosely(body) ?? new Record(layouts["TI"], body));
        }

        return layouts.Recognize(body) is { } known && known.Type() == type && prefix.Number("Length") == layout.Length + known.Layout.Length
            ? new OutputRecord(prefix, known)
            : throw new BadFileException(new Fault(line.Number, $"A whole {type} record does not start here, or its length is not the one stated.", layout.Length + 1));
    }

    /// <summary>The first thing that keeps the record from being believed, or null.</summary>
    public Fault? FirstFault(int line)
    {
        if (Prefix.Faults(line).FirstOrDefault() is { } fault)
        {
            return fault;
        }

        var isPosition = Prefix["File"] is "P" or "S";
        string[] needed = Action == SystemAction.Rejected ? ["Date"] : isPosition ? ["Date", "ControlNumber", "Status", "Days"] : ["Date", "ControlNumber", "Status", "Days", "Cycle"];
        foreach (var key in needed)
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

        // An asset that was accepted with an error keeps it, in position files too.
        var mayBeWrong = Action is SystemAction.Rejected or SystemAction.AcceptedWithError || (Type == "AT" && (isPosition || Body.Action() == 'D'));
        return !mayBeWrong && Body.Faults(line).FirstOrDefault() is { } inBody ? inBody with { Column = inBody.Column + Prefix.Layout.Length } : null;
    }

    /// <summary>A field's status byte: a space for unchanged, or where the record has none.</summary>
    public char StatusOf(LayoutField field) => field.Status > 0 && Prefix["FieldStatuses"] is var bytes && field.Status <= bytes.Length ? bytes[field.Status - 1] : ' ';

    /// <summary>Prefix and record as one, for a viewer.</summary>
    public Record Whole(LayoutSet layouts) => new(layouts.Joined(Prefix.Layout, Body.Layout), Prefix.Text);

    private static string TypeOf(string kind) => kind switch { "T" => "TI", "A" => "AT", "F" => "FR", "I" => "IR", _ => "" };
}
