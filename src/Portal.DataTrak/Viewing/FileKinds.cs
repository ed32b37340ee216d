using Portal.DataTrak.Layouts;
using Portal.Validation.Rules;

namespace Portal.DataTrak.Viewing;

/// <summary>Every kind of file that the viewer and <c>inspect</c> open.</summary>
internal sealed class FileKinds(LayoutSet layouts, Rulebook rulebook)
{
    public IReadOnlyList<FileKind> All { get; } = [new InputKind(layouts, rulebook), new OutputFileKind(layouts)];

    /// <summary>Null when the content does not say which it is.</summary>
    public FileKind? Recognize(string head) => All.FirstOrDefault(kind => kind.Recognizes(head));

    public FileKind? Find(string? id) => All.FirstOrDefault(kind => kind.Id.Equals(id, StringComparison.OrdinalIgnoreCase));
}
