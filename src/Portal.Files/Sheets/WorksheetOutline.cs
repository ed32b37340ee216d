using System.Globalization;
using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;

namespace Portal.Files.Sheets;

/// <summary>
/// What an .xlsx sheet holds that ExcelDataReader does not tell: where its values end, which rows are hidden, and
/// which formulas have no result. Rows count from 1, columns from 0.
/// </summary>
internal sealed class WorksheetOutline
{
    private readonly bool _zeroIsPlaceholder;
    private int _row;
    private int _column;

    private WorksheetOutline(bool zeroIsPlaceholder) => _zeroIsPlaceholder = zeroIsPlaceholder;

    public HashSet<int> HiddenRows { get; } = [];

    public HashSet<int> FilledRows { get; } = [];

    public HashSet<(int Row, int Column)> Uncalculated { get; } = [];

    public int LastRow { get; private set; }

    /// <summary>The first value in the column that is furthest to the right.</summary>
    public (int Row, int Column) Rightmost { get; private set; } = (1, 0);

    /// <summary>Null for a workbook whose sheets are not XML.</summary>
    public static WorksheetOutline? Read(Stream file, string sheetName)
    {
        using var zip = new ZipArchive(file, ZipArchiveMode.Read, leaveOpen: true);
        if (Load(zip, "xl/workbook.xml") is not { } book || Load(zip, "xl/_rels/workbook.xml.rels") is not { } links)
        {
            return null;
        }

        var sheet = Named(book, "sheet").First(each => (string?)each.Attribute("name") == sheetName);
        var linkId = sheet.Attributes().First(attribute => attribute.Name.LocalName == "id").Value;
        var link = Named(links, "Relationship").First(each => (string?)each.Attribute("Id") == linkId);
        var target = link.Attribute("Target")!.Value;
        if (Find(zip, target.StartsWith('/') ? target[1..] : $"xl/{target}") is not { } part)
        {
            return null;
        }

        // A program that cannot calculate writes 0 for every formula, and asks Excel to calculate on opening.
        var asksToCalculate = Named(book, "calcPr").Any(each => IsTrue((string?)each.Attribute("fullCalcOnLoad")));
        var outline = new WorksheetOutline(asksToCalculate);
        using var content = part.Open();
        using var xml = XmlReader.Create(content);
        outline.Scan(xml);
        return outline;
    }

    private static ZipArchiveEntry? Find(ZipArchive zip, string path) =>
        zip.Entries.FirstOrDefault(entry =>
            entry.FullName.Replace('\\', '/').Equals(path, StringComparison.OrdinalIgnoreCase)
        );

    private static XDocument? Load(ZipArchive zip, string path)
    {
        using var content = Find(zip, path)?.Open();
        using var xml = content is null ? null : XmlReader.Create(content);
        return xml is null ? null : XDocument.Load(xml);
    }

    private static IEnumerable<XElement> Named(XDocument document, string name) =>
        document.Descendants().Where(element => element.Name.LocalName == name);

    private static bool IsTrue(string? value) => value is "1" or "true";

    private static int ColumnOf(string address) =>
        address.TakeWhile(char.IsAsciiLetterUpper).Aggregate(0, (column, letter) => (column * 26) + letter - 'A' + 1)
        - 1;

    private void Scan(XmlReader xml)
    {
        while (xml.Read())
        {
            if (xml is { NodeType: XmlNodeType.Element, Depth: 2, LocalName: "row" })
            {
                ReadRow(xml);
            }
            else if (xml is { NodeType: XmlNodeType.Element, Depth: 3, LocalName: "c" })
            {
                ReadCell(xml);
            }
        }
    }

    // A row or a cell without an address follows the one before it.
    private void ReadRow(XmlReader xml)
    {
        _row = xml.GetAttribute("r") is { } number ? int.Parse(number, CultureInfo.InvariantCulture) : _row + 1;
        _column = -1;
        if (IsTrue(xml.GetAttribute("hidden")) || xml.GetAttribute("ht") == "0")
        {
            HiddenRows.Add(_row);
        }
    }

    private void ReadCell(XmlReader xml)
    {
        _column = xml.GetAttribute("r") is { } address ? ColumnOf(address) : _column + 1;
        if (xml.IsEmptyElement)
        {
            return;
        }

        var isText = xml.GetAttribute("t") == "str";
        var hasFormula = false;
        var part = "";
        string? value = null;
        while (xml.Read() && xml.Depth > 3)
        {
            if (xml is { NodeType: XmlNodeType.Element, Depth: 4 })
            {
                part = xml.LocalName;
                hasFormula |= part == "f";
                value ??= part is "v" or "is" ? "" : null;
            }
            else if (xml.NodeType is XmlNodeType.Text or XmlNodeType.CDATA && part is "v" or "is")
            {
                value = xml.Value;
            }
        }

        var lacksResult = value is null || (value == "" && !isText) || (value == "0" && _zeroIsPlaceholder);
        if (hasFormula && lacksResult)
        {
            Uncalculated.Add((_row, _column));
            NoteValue();
        }
        else if (!string.IsNullOrEmpty(value))
        {
            NoteValue();
        }
    }

    private void NoteValue()
    {
        FilledRows.Add(_row);
        LastRow = Math.Max(LastRow, _row);
        Rightmost = _column > Rightmost.Column ? (_row, _column) : Rightmost;
    }
}
