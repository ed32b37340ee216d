using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using System.Xml;
using System.Xml.Linq;
using Portal.DataTrak.Records;

namespace Portal.DataTrak.Acord;

/// <summary>Reads XML from outside, in whatever encoding it was really saved, and within limits.</summary>
internal static partial class XmlFile
{
    public const int MostMegabytes = 10;
    public const int MostDepth = 64;

    private const byte EbcdicLessThan = 0x4C;

    private static readonly XmlReaderSettings Settings = new()
    {
        DtdProcessing = DtdProcessing.Prohibit,
        XmlResolver = null,
        IgnoreWhitespace = true,
    };

    private static readonly Encoding[] Unicode =
    [
        Encoding.UTF32,
        new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        Encoding.Unicode,
        Encoding.BigEndianUnicode,
    ];

    /// <exception cref="BadFileException">It is past a limit, has a DTD, or is not well formed.</exception>
    public static XElement Load(Stream stream)
    {
        if (stream.Length > MostMegabytes * 1024L * 1024)
        {
            throw new BadFileException(1, $"The XML is larger than {MostMegabytes} MB.");
        }

        var bytes = new byte[stream.Length];
        stream.Position = 0;
        stream.ReadExactly(bytes);
        var encoding = EncodingOf(bytes);
        var text = encoding.GetString(bytes).TrimStart('\uFEFF');
        var document = Parse(encoding == RecordWriter.Ebcdic ? text.Replace('\u0085', '\n') : text);
        document.AddAnnotation(encoding);
        return document;
    }

    /// <exception cref="BadFileException">It is too deep, has a DTD, or is not well formed.</exception>
    public static XElement Parse(string text)
    {
        // The declaration has done its work, and a blank line before it would be an error.
        text = Declaration()
            .Replace(text, declaration => new string('\n', declaration.Value.Count(each => each == '\n')));
        try
        {
            CheckDepth(text);
            using var reader = XmlReader.Create(new StringReader(text), Settings);
            return XElement.Load(reader, LoadOptions.SetLineInfo);
        }
        catch (XmlException broken)
        {
            // The parser's own message quotes the text, which may be a tax id.
            var cause = text.Contains("<!DOCTYPE", StringComparison.OrdinalIgnoreCase)
                ? "The XML has a DTD (<!DOCTYPE), which is refused."
                : "The XML is not well formed here, or has been cut short.";
            throw new BadFileException(new Fault(Math.Max(1, broken.LineNumber), cause, broken.LinePosition));
        }
    }

    /// <summary>Null unless the bytes were read in a code page that they do not prove.</summary>
    public static string? EncodingNotice(XElement document) =>
        document.Annotation<Encoding>() is { IsSingleByte: true } encoding && encoding != RecordWriter.Ebcdic
            ? $"The file is not valid UTF-8, and was read as {encoding.WebName}. Check any accented letters."
            : null;

    public static int Line(this XElement element) => Math.Max(1, ((IXmlLineInfo)element).LineNumber);

    /// <summary>The elements at a path of names, such as <c>Policy/PolNumber</c>, in any namespace.</summary>
    public static IEnumerable<XElement> All(this XElement? parent, string path)
    {
        IEnumerable<XElement> found = parent is null ? [] : [parent];
        foreach (var name in path.Split('/'))
        {
            found = found.Elements().Where(element => element.Name.LocalName == name);
        }

        return found;
    }

    public static XElement? First(this XElement? parent, string path) => parent.All(path).FirstOrDefault();

    /// <summary>Blank for an element that is not there.</summary>
    public static string Text(this XElement? element) => element?.Value.Trim() ?? "";

    private static void CheckDepth(string text)
    {
        using var reader = XmlReader.Create(new StringReader(text), Settings);
        while (reader.Read())
        {
            if (reader is { NodeType: XmlNodeType.Element, Depth: >= MostDepth })
            {
                throw new BadFileException(
                    ((IXmlLineInfo)reader).LineNumber,
                    $"The XML is nested more than {MostDepth} elements deep."
                );
            }
        }
    }

    // The bytes count for more than the declaration, which programs and editors often leave wrong.
    private static Encoding EncodingOf(byte[] bytes)
    {
        var wide = Unicode.FirstOrDefault(encoding =>
            bytes.AsSpan().StartsWith(encoding.Preamble) || bytes.AsSpan().StartsWith(encoding.GetBytes("<"))
        );
        return wide
            ?? bytes switch
            {
                [EbcdicLessThan, ..] => RecordWriter.Ebcdic,
                _ when Utf8.IsValid(bytes) => Encoding.UTF8,
                _ => DeclaredCodePage(bytes),
            };
    }

    private static Encoding DeclaredCodePage(byte[] bytes)
    {
        var start = Encoding.Latin1.GetString(bytes, 0, Math.Min(bytes.Length, 200));
        var name = DeclaredEncoding().Match(start).Groups["name"].Value;
        var codePages = CodePagesEncodingProvider.Instance;
        return codePages.GetEncoding(name) ?? codePages.GetEncoding(1252)!;
    }

    [GeneratedRegex(@"\A\s*<\?xml\s[^>]*\?>")]
    private static partial Regex Declaration();

    [GeneratedRegex("""encoding\s*=\s*["'](?<name>[-\w]+)""")]
    private static partial Regex DeclaredEncoding();
}
