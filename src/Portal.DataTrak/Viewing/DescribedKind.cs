using System.Text;
using Portal.DataTrak.Layouts;
using Portal.DataTrak.Records;

namespace Portal.DataTrak.Viewing;

/// <summary>Reads any kind of file that a <c>.kind</c> file describes.</summary>
internal sealed class DescribedKind(KindDescription kind, Func<KindCheck> startCheck) : FileKind(kind.Id, kind.Title)
{
    // Enough to get past two headers.
    private const int TellingRecords = 3;

    public override bool Recognizes(string head)
    {
        var rest = head.AsSpan().TrimStart("\r\n");
        for (var index = 0; index < TellingRecords && !rest.IsEmpty; index++)
        {
            var end = rest.IndexOfAny("\r\n\u0085") is >= 0 and var found
                ? found
                : Math.Min(LengthOf(rest), rest.Length);
            foreach (var sign in kind.Signs)
            {
                if (Mark.AllIn(sign, rest[..end]))
                {
                    return true;
                }
            }

            if (Match(rest[..end], null) is not { IsEnvelope: true })
            {
                break;
            }

            rest = rest[end..].TrimStart("\r\n\u0085");
        }

        return false;
    }

    protected override IEnumerable<ViewedRecord> Read(Stream stream, RecordReader reader)
    {
        var check = startCheck();
        var sums = new SumCheck(kind);
        var transactions = new TransactionCheck(kind);
        var late = new List<Fault>();
        var longest = kind.Lengths.DefaultIfEmpty().Max();
        var count = 0;
        var isClosed = false;
        foreach (var line in reader.Read(LengthOf, Match(reader.Head, null)?.BinaryEnd ?? 0))
        {
            var faults = new List<Fault>();
            if (isClosed)
            {
                faults.Add(new Fault(line.Number, "The record comes after the trailer.", 1));
            }

            Record? record = null;
            var rule = check.Place(line, Match(line.Text, transactions.First));
            late.AddRange(check.TakeLateFaults(isAtEnd: false));
            if (rule is null)
            {
                faults.Add(Stranger(line.Number));

                // It may start a transaction of its own, whose parts must not be read as those of the one before.
                transactions.Close(late);
            }
            else
            {
                record = new Record(
                    rule.Layout,
                    reader.IsEbcdic && rule.BinaryEnd > 0 ? WithBytes(rule.Layout, line.Text) : line.Text
                );
                faults.AddRange(check.FaultsOf(record.Value, line.Number));
                faults.AddRange(LengthFaults(line, Math.Max(longest, rule.Layout.Length)));
                if (rule.IsFirst && count > 0)
                {
                    faults.Add(new Fault(line.Number, $"{rule.Layout.Title} must be the first record.", 1));
                }
                transactions.Take(rule, record.Value, line.Number, faults, late);
            }

            sums.Take(rule, record, line.Number, faults, late);
            count++;
            isClosed = rule?.IsLast == true;
            foreach (var fault in late)
            {
                yield return new ViewedRecord(fault.Line, null, [fault]);
            }

            late.Clear();
            yield return new ViewedRecord(line.Number, record, faults);
        }

        late.AddRange(check.TakeLateFaults(isAtEnd: true));
        transactions.Finish(late);
        sums.Finish(late);
        foreach (var fault in count == 0 ? [new Fault(1, "The file has no records.")] : late)
        {
            yield return new ViewedRecord(fault.Line, null, [fault]);
        }
    }

    private static Fault[] LengthFaults(Line line, int longest) =>
        line.Text.AsSpan().TrimEnd(' ').Length > longest
            ? [new Fault(line.Number, $"The record runs past its {longest} bytes.", longest + 1)]
            : [];

    // Binary fields are not text, so their translation from EBCDIC is undone.
    private static string WithBytes(Layout layout, string text)
    {
        var chars = text.PadRight(layout.Length).ToCharArray();
        foreach (var field in layout.Fields.Where(field => MainframeFormats.IsBinary(field.Format)))
        {
            Encoding
                .Latin1.GetChars(RecordWriter.Ebcdic.GetBytes(chars, field.Start, field.Length))
                .CopyTo(chars, field.Start);
        }

        return new string(chars);
    }

    private Fault Stranger(int line)
    {
        var columns = kind
            .Records.Where(rule => !rule.IsEnvelope)
            .SelectMany(rule => rule.Marks)
            .Select(mark => mark.Start + 1)
            .Distinct()
            .Order()
            .DefaultIfEmpty(1)
            .ToList();
        return new Fault(
            line,
            "The record is of no type that can stand here in this kind of file. "
                + $"Its type is read at column {string.Join(" and ", columns)}.",
            columns[0]
        );
    }

    private RecordRule? Match(ReadOnlySpan<char> text, Layout? first, bool anywhere = false)
    {
        foreach (var rule in kind.Records)
        {
            if ((anywhere || rule.Under is null || rule.Under == first) && Mark.AllIn(rule.Marks, text))
            {
                return rule;
            }
        }

        return null;
    }

    // Headers come padded or not, and some documents give two lengths, so the right one is that at which another record
    // starts.
    private int LengthOf(ReadOnlySpan<char> ahead)
    {
        if (kind.Lengths.Count == 0)
        {
            return ahead.Length;
        }

        if (
            Match(ahead, null, anywhere: true) is { IsEnvelope: true, BinaryEnd: 0 } envelope
            && EndsAt(ahead, envelope.Layout.Length)
        )
        {
            return envelope.Layout.Length;
        }

        foreach (var length in kind.Lengths)
        {
            if (EndsAt(ahead, length))
            {
                return length;
            }
        }

        return kind.Lengths[0];
    }

    private bool EndsAt(ReadOnlySpan<char> ahead, int length) =>
        ahead.Length == length
        || (ahead.Length > length && Match(ahead[length..], null, anywhere: true) is { Marks.Length: > 0 });
}
