using System.Text.RegularExpressions;
using Portal.DataTrak.Layouts;
using Portal.DataTrak.Records;
using Portal.DataTrak.Viewing;

namespace Portal.DataTrak.Swift;

/// <summary>Splits a file into its MT598 messages.</summary>
internal sealed partial class Mt598Kind(LayoutSet layouts) : FileKind("mt598", "DTC acronym status (MT598)")
{
    private const string HeaderStart = "{1:";
    private const string TextStart = ":20:";
    private const string TextEnd = "-}";

    // What Swift's file forms put around a message.
    private static readonly char[] Separators = [' ', '$', '\u0001', '\u0003', '\u001A'];

    public override IReadOnlyList<string> MessageColumns { get; } =
    [.. Mt598Tags.All.Where(Mt598Tags.HasValue).Select(tag => tag.Label)];

    public override bool Recognizes(string head) => Start().IsMatch(head);

    protected override IEnumerable<ViewedRecord> Read(Stream stream, RecordReader reader)
    {
        Mt598Message? open = null;
        var isEmpty = true;
        foreach (var (line, text) in reader.Read(ahead => ahead.Length).SelectMany(Pieces))
        {
            isEmpty = false;
            var isHeader = text.StartsWith(HeaderStart, StringComparison.Ordinal);
            var startsBare = open is not { HasHeader: true } && text.StartsWith(TextStart, StringComparison.Ordinal);
            var isEnd = text.StartsWith(TextEnd, StringComparison.Ordinal);
            if (open is not null && (isHeader || startsBare || isEnd))
            {
                yield return open.Finish(isClosed: isEnd);
                open = null;
            }

            if (isHeader || startsBare)
            {
                open = new Mt598Message(layouts, line, isHeader ? text : null);
            }

            if (isHeader || isEnd)
            {
                continue;
            }

            open?.Add(line, text);
            if (open is null)
            {
                yield return new ViewedRecord(line, null, [new Fault(line, "The line is outside any message.", 1)]);
            }
        }

        if (open is not null || isEmpty)
        {
            yield return open?.Finish(isClosed: false) ?? throw new BadFileException(1, "The file has no messages.");
        }
    }

    // The next message may start on the line that ends one, and the first tag of field 77E on that field's own.
    private static IEnumerable<Line> Pieces(Line line) =>
        PieceStart()
            .Split(line.Text)
            .Select(piece => new Line(line.Number, piece.Trim(Separators)))
            .Where(piece => piece.Text != "");

    [GeneratedRegex(@"(?=\{1:)|(?<=^:77E:)(?=:)")]
    private static partial Regex PieceStart();

    [GeneratedRegex(@"\A[\s$\x01]*(\{1:[^}]*\}\{2:[IO]598|:20:.*\s+:12:060)")]
    private static partial Regex Start();
}
