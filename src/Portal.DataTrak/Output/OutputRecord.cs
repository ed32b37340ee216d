using Portal.DataTrak.Input;
using Portal.DataTrak.Layouts;
using Portal.DataTrak.Records;
using Portal.Validation.Codes;
using Portal.Validation.Fields;
using Portal.Validation.Identifiers;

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

    private static readonly FieldKey[] NeededWhenRejected = [PrefixKeys.Date];
    private static readonly FieldKey[] NeededInPosition =
    [
        PrefixKeys.Date,
        PrefixKeys.ControlNumber,
        PrefixKeys.Status,
        PrefixKeys.Days,
    ];
    private static readonly FieldKey[] NeededInTransaction = [.. NeededInPosition, PrefixKeys.Cycle];

    public bool IsLongerThanLayout => !IsRejected && Body.StatedLength() > Body.Layout.Length;

    public RecordType Type => TypeOf(Prefix[PrefixKeys.Kind]);

    public ControlNumber ControlNumber => new(Prefix[PrefixKeys.ControlNumber]);

    /// <summary>The asset's number within its transfer.</summary>
    public string Sequence => Prefix[PrefixKeys.Sequence];

    /// <summary>The processing date, which a record that has no fault has.</summary>
    public DateOnly Date => Prefix.Date(PrefixKeys.Date)!.Value;

    public int Cycle => Prefix.Number(PrefixKeys.Cycle) ?? 0;

    public TransferStatus Status => new(Prefix[PrefixKeys.Status]);

    public SystemRejectReason SystemReject => new(Prefix[PrefixKeys.RejectReason]);

    public bool IsRejected => Action == SystemAction.Rejected;

    /// <summary>It is from a position or a settlement file.</summary>
    public bool IsOfEvening => Action is null;

    /// <summary>Null in a position or settlement file.</summary>
    public SystemAction? Action => (SystemAction?)Prefix.Number(PrefixKeys.Action);

    /// <summary>The byte that stands for a record type in the prefix.</summary>
    public static string KindOf(RecordType type) => type.IsAcats ? type.Code[..1] : "T";

    /// <summary>Puts a record behind its prefix, which is given its kind and the length of the two together.</summary>
    public static string Join(Record prefix, RecordType type, string body) =>
        prefix
            .With(
                (PrefixKeys.Kind, KindOf(type)),
                (PrefixKeys.Length, prefix.Layout.Length + body.Length),
                (PrefixKeys.Physical, 1),
                (PrefixKeys.Logical, 1)
            )
            .Text + body;

    /// <exception cref="BadFileException">
    /// The prefix, or the record of an input that was not rejected, cannot be read.
    /// </exception>
    public static OutputRecord Read(LayoutSet layouts, Line line) =>
        TryRead(layouts, line, out var record) is { } fault ? throw new BadFileException(fault) : record;

    /// <summary>Gives why the line cannot be split into a prefix and a record, or null.</summary>
    public static Fault? TryRead(LayoutSet layouts, Line line, out OutputRecord record)
    {
        record = default;
        var text = line.Text;
        var type = text.Length > 1 ? TypeOf(text[1..2]) : RecordType.None;
        if (line.Fault is not null || type == RecordType.None)
        {
            return line.Fault ?? new Fault(line.Number, "The record's kind must be T, A, F or I.", 2);
        }

        var layout = layouts[text[0] is 'P' or 'S' ? LayoutNames.Position : LayoutNames.TransactionPrefix(type)];
        var prefix = new Record(layout, text);
        var body = text.Length > layout.Length ? text[layout.Length..] : "";

        // A rejected record comes back as it was sent, however wrong that was.
        if (prefix.Number(PrefixKeys.Action) == (int)SystemAction.Rejected)
        {
            record = new OutputRecord(
                prefix,
                layouts.RecognizeLoosely(body) ?? new Record(layouts[RecordType.Transfer], body)
            );
            return null;
        }

        if (
            layouts.Recognize(body) is { } known
            && known.RecordType == type
            && prefix.Number(PrefixKeys.Length) == layout.Length + known.StatedLength()
        )
        {
            record = new OutputRecord(prefix, known);
            return null;
        }

        return new Fault(
            line.Number,
            $"A whole {type} record does not start here, or its length is not the one stated.",
            layout.Length + 1
        );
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

        var isPosition = Prefix[PrefixKeys.File] is "P" or "S";
        var isRejected = IsRejected;
        var needed = isPosition ? NeededInPosition : NeededInTransaction;
        foreach (var key in isRejected ? NeededWhenRejected : needed)
        {
            if (Prefix[key] == "")
            {
                return Fault.In(line, Prefix.Layout.Runs(key)[0], "is blank");
            }
        }

        if (!isPosition && (Action is not { } action || !Enum.IsDefined(action)))
        {
            return Fault.In(line, Prefix.Layout.Runs(PrefixKeys.Action)[0], "must be 1, 2, 3 or 4");
        }

        if (!isRejected && WhyControlNumberIsWrong() is { } cause)
        {
            return Fault.In(line, Prefix.Layout.Runs(PrefixKeys.ControlNumber)[0], cause);
        }

        if (!isRejected && FaultOfExtent(line) is { } ofExtent)
        {
            return ofExtent;
        }

        // An asset that was accepted with an error keeps it, in position files too.
        var mayBeWrong =
            isRejected
            || Action == SystemAction.AcceptedWithError
            || (Type == RecordType.Asset && (isPosition || Body.Action == RecordAction.Delete));
        return !mayBeWrong && FirstSureFault(Body, line) is { } inBody
            ? inBody with
            {
                Column = inBody.Column + Prefix.Layout.Length,
            }
            : null;
    }

    /// <summary>A field's status byte: a space for unchanged, or where the record has none.</summary>
    public char StatusOf(LayoutField field) =>
        field.Status > 0 && Prefix[PrefixKeys.FieldStatuses] is var bytes && field.Status <= bytes.Length
            ? bytes[field.Status - 1]
            : ' ';

    /// <summary>Prefix and record as one, for a viewer.</summary>
    public Record Whole(LayoutSet layouts) => new(layouts.Joined(Prefix.Layout, Body.Layout), Prefix.Text);

    /// <summary>The reverse of <see cref="KindOf"/>; blank for any other byte.</summary>
    public static RecordType TypeOf(string kind) =>
        kind switch
        {
            "T" => RecordType.Transfer,
            "A" => RecordType.Asset,
            "F" => RecordType.FundRegistration,
            "I" => RecordType.InsuranceRegistration,
            _ => RecordType.None,
        };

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

        var hasFigures =
            Type == RecordType.Asset
            && Body.Action != RecordAction.Delete
            && Action is SystemAction.Accepted or SystemAction.Modified;
        var isCut = hasFigures && Body.Layout.Runs(AssetFields.Description) is [.., var last] && length <= last.End;
        return isCut
            ? new Fault(line, "The asset ends before its quantity and amount.", Prefix.Layout.Length + length + 1)
            : null;
    }

    private string? WhyControlNumberIsWrong()
    {
        if (!ControlNumber.IsWellFormed)
        {
            return "must be 14 digits";
        }

        var inBody = Body.ControlNumber;
        return inBody.IsBlank || inBody == ControlNumber ? null : "is not the one inside the record";
    }
}
