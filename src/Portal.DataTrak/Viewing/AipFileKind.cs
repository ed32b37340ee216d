using System.Buffers;
using Portal.DataTrak.Aip;
using Portal.DataTrak.Input;
using Portal.DataTrak.Layouts;
using Portal.DataTrak.Records;

namespace Portal.DataTrak.Viewing;

/// <summary>AIP's records in any mixture, with DataTrak's envelope, AutoRoute's header or neither.</summary>
internal sealed class AipFileKind(LayoutSet layouts, AipRecordView view)
    : FileKind("aip-records", "AIP records of any type")
{
    private const string AutoRouteStart = "1TRANS";

    private static readonly SearchValues<char> DigitsAndSpace = SearchValues.Create("0123456789 ");

    public static ReadOnlySpan<char> FirstRecordOf(string head)
    {
        var start = head.AsSpan().TrimStart("\r\n\u0085");
        if (!Envelope.IsHeader(start) && !start.StartsWith(AutoRouteStart))
        {
            return start;
        }

        var lineEnd = start.IndexOfAny("\r\n\u0085");
        var headerLength =
            lineEnd >= 0 && start[lineEnd..].Trim().Length > 0 ? lineEnd : Math.Min(Layout.LineLength, start.Length);
        return start[headerLength..].TrimStart("\r\n\u0085");
    }

    public override bool Recognizes(string head)
    {
        var first = FirstRecordOf(head);
        var hasMembers = AipRecords.TypeOf(first) is not null && !first[5..21].ContainsAnyExcept(DigitsAndSpace);
        return hasMembers && (first[4] is 'B' or 'F' || AipPublishedCheck.Names.Contains($"aip-{first[21..24]}"));
    }

    protected override IEnumerable<ViewedRecord> Read(Stream stream, RecordReader reader) =>
        Envelope.IsHeader(reader.Head.TrimStart()) ? ReadEnveloped(layouts, view, reader) : ReadBare(reader);

    public static IEnumerable<ViewedRecord> ReadEnveloped(LayoutSet layouts, AipRecordView view, RecordReader reader)
    {
        using var file = new InputFile(layouts, reader);
        yield return Checked(layouts[LayoutNames.DataTrakHeader], file.Header);
        foreach (var line in file.Records())
        {
            yield return view.Of(line, isOutput: false);
        }

        yield return file.Fault is { } fault
            ? throw new BadFileException(fault)
            : Checked(layouts[LayoutNames.DataTrakTrailer], file.Trailer!.Value);
    }

    private IEnumerable<ViewedRecord> ReadBare(RecordReader reader)
    {
        var autoRoute = layouts[LayoutNames.AutoRouteHeader];
        var lines = reader.Read(ahead =>
            ahead.StartsWith(AutoRouteStart) ? autoRoute.Length : InputFile.LengthOf(ahead)
        );
        return lines.Select(line =>
            line.Text.StartsWith(AutoRouteStart, StringComparison.Ordinal)
                ? Checked(autoRoute, line)
                : view.Of(line, isOutput: true)
        );
    }
}
