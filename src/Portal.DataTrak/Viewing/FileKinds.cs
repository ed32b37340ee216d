using Portal.DataTrak.Acord;
using Portal.DataTrak.Aip;
using Portal.DataTrak.FundServ;
using Portal.DataTrak.Layouts;
using Portal.DataTrak.Records;
using Portal.DataTrak.Swift;
using Portal.Validation.Rules;

namespace Portal.DataTrak.Viewing;

/// <param name="Kind">Null when the content does not say which it is, or no kind has the id asked for.</param>
/// <param name="Records">Read from the stream as they are asked for, once.</param>
internal sealed record OpenedFile(FileKind? Kind, IEnumerable<ViewedRecord> Records, bool IsEmpty);

/// <summary>Every kind of file that the viewer and <c>inspect</c> open.</summary>
internal sealed class FileKinds(LayoutSet layouts, Rulebook rulebook)
{
    public IReadOnlyList<FileKind> All { get; } = Create(layouts, rulebook);

    /// <summary>
    /// Opens a file from its start, as the kind named or else as its content says. The stream stays open.
    /// </summary>
    public OpenedFile Open(Stream stream, string? kindId = null)
    {
        if (stream.CanSeek)
        {
            stream.Position = 0;
        }

        var reader = new RecordReader(stream);
        if (reader.Head.Length == 0)
        {
            return new OpenedFile(null, [], IsEmpty: true);
        }

        var kind = kindId is null ? Recognize(reader.Head) : Find(kindId);
        return new OpenedFile(kind, kind?.Open(stream, reader) ?? [], IsEmpty: false);
    }

    /// <summary>Null when the content does not say which it is.</summary>
    public FileKind? Recognize(string head) => All.FirstOrDefault(kind => kind.Recognizes(head));

    public FileKind? Find(string? id) =>
        All.FirstOrDefault(kind => kind.Id.Equals(id, StringComparison.OrdinalIgnoreCase));

    private static List<FileKind> Create(LayoutSet layouts, Rulebook rulebook)
    {
        var aip = new AipRecords(layouts, rulebook);
        var aipView = new AipRecordView(layouts, aip);

        KindCheck CheckFor(string id) =>
            id switch
            {
                FundServCheck.KindId => new FundServCheck(layouts[LayoutNames.FundServSuffix]),
                _ when AipPublishedCheck.Names.Contains(id) => new AipPublishedCheck(aip),
                _ => new KindCheck(),
            };

        // Described kinds are asked before the other records, because Fund/SERV shares its envelope with ACATS input.
        return
        [
            new TxLifeKind(),
            new Mt598Kind(layouts),
            .. layouts.Kinds.Select(kind => new DescribedKind(kind, () => CheckFor(kind.Id))),
            new DocumentZipKind(aip),
            new AnswerFileKind(layouts, aipView),
            new AipFileKind(layouts, aipView),
            new OtherServiceKind(),
            new InputKind(layouts, rulebook),
            new OutputFileKind(layouts, aipView),
        ];
    }
}
