using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Rendering;
using Portal.Entry;
using Portal.Validation.Codes;
using Portal.Validation.Fields;

namespace Portal.Bench.Screens;

/// <summary>
/// Fund Registration's fields as plain elements. It has no rules: under each field it only repeats the value.
/// </summary>
internal sealed class PlainForm : ComponentBase
{
    private readonly string[] _values = [.. Fields.Select(_ => "")];

    public static (string Id, string Label, (string Value, string Text)[]? Options)[] Fields { get; } =
    [
        .. Catalog
            .FundRegistration.Start(PortalFixture.Firm)
            .Slots()
            .Select(slot => (EntryForm.IdOf(slot), slot.Field.Label, OptionsOf(slot.Field))),
    ];

    protected override void BuildRenderTree(RenderTreeBuilder builder)
    {
        foreach (var (index, (id, label, options)) in Fields.Index())
        {
            builder.OpenElement(0, "label");
            builder.AddContent(1, label);
            builder.OpenElement(2, options is null ? "input" : "select");
            builder.AddAttribute(3, "id", id);
            builder.AddAttribute(4, "value", _values[index]);
            builder.AddAttribute(
                5,
                "onchange",
                EventCallback.Factory.CreateBinder(this, text => _values[index] = text ?? "", _values[index])
            );
            builder.SetUpdatesAttributeName("value");
            foreach (var (value, text) in options ?? [])
            {
                builder.OpenElement(6, "option");
                builder.AddAttribute(7, "value", value);
                builder.AddContent(8, text);
                builder.CloseElement();
            }

            builder.CloseElement();
            builder.OpenElement(9, "span");
            builder.AddAttribute(10, "id", id + "-message");
            builder.AddContent(11, _values[index]);
            builder.CloseElement();
            builder.CloseElement();
        }
    }

    private static (string, string)[]? OptionsOf(Field field) =>
        field.CodeList is { } name && CodeLists.BuiltIn[name] is { IsOpen: false } list
            ? [.. list.Codes.Select(code => (code.Value, code.ToString()))]
            : null;
}
