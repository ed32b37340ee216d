using System.Globalization;
using Microsoft.AspNetCore.Components.Web;
using Portal.Api;
using Portal.Data.Prefilling;
using Portal.Ui;
using Portal.Validation.Codes;
using Portal.Validation.Fields;
using Portal.Validation.Rules;

namespace Portal.Entry;

/// <summary>Any declared field: its label, its input, its help and its error.</summary>
public sealed partial class FieldInput : IHandleEvent
{
    private FieldView? _view;

    // What the browser last sent. By it, js/keying.js tells an answer from a fill that crossed it on the way.
    private string? _heard;

    [Parameter, EditorRequired]
    public Slot Slot { get; set; }

    private FieldAttribute Kind => Slot.Field.Kind;

    private string Id => EntryForm.IdOf(Slot);

    private string Label => Form.Product.PlacementOf(Slot.Field)!.Label;

    private CodeList? Codes => Slot.Field.CodeList is { } name ? Form.Lists[name] : null;

    private string Help => Percents.Apply(Slot.Field) ? Percents.Help : Kind.Help;

    private string? Rule => Codes is null && !Percents.Apply(Slot.Field) ? Kind.Rule : null;

    private string? Required => _view?.IsRequired == true ? "true" : null;

    private string? Invalid => _view?.Level == Level.Error ? "true" : null;

    private string? Width =>
        Kind switch
        {
            MonthsAttribute => "whole",
            { Length: > 100 } => "double",
            _ => null,
        };

    private Dictionary<string, object?> Suggesting =>
        SuggestionList.AttributesFor(Suggestions.KindFor(Slot.Field)?.ToString());

    // Only a blank field has anything to say on being left, and every event is a trip to the server.
    private EventCallback<FocusEventArgs> Leaving =>
        _view?.Text == "" ? EventCallback.Factory.Create<FocusEventArgs>(this, Leave) : default;

    private string? Placeholder =>
        Kind switch
        {
            DateAttribute => "MM-DD-CCYY",
            ControlNumberAttribute => "Number, or customer",
            SecurityAttribute => "CUSIP, ISIN or name",
            _ when Suggestions.KindFor(Slot.Field) is SuggestionKind.Firm => "Number or name",
            _ => null,
        };

    // An event alone is no reason to render: the form says when this field's view has changed.
    Task IHandleEvent.HandleEventAsync(EventCallbackWorkItem item, object? arg) => item.InvokeAsync(arg);

    private protected override object? Snapshot()
    {
        _view = Form.Has(Slot) ? Form.View(Slot) : null;
        return _view;
    }

    private static string MonthName(int month) =>
        CultureInfo.InvariantCulture.DateTimeFormat.AbbreviatedMonthNames[month];

    // A value that is no longer on offer stays in the list, with its error, rather than vanish unseen.
    private IEnumerable<Code> Options(FieldView view)
    {
        var offered = view.Choices?.Split(',');
        var codes = Codes!.Codes.Where(code =>
            offered is null || offered.Contains(code.Value) || code.Value == view.Text
        );
        return codes
            .Append(new Code(view.Text, view.Text == "" ? "" : "not in the list"))
            .Append(new Code("", ""))
            .DistinctBy(code => code.Value)
            .OrderBy(code => code.Value != "");
    }

    private void Set(string? text) => Form.Set(Slot, text ?? "");

    private void Hear(string? text)
    {
        _heard = text ?? "";
        Set(text);

        // Even if the value is as it was: tidying may have made it so, and the box still holds what was typed.
        StateHasChanged();
    }

    private void Leave() => Form.Leave(Slot);

    private void SetMonth(int month, bool pays)
    {
        var months = (_view is { Level: null, Text.Length: 12 } ? _view.Value.Text : new string('0', 12)).ToCharArray();
        months[month] = pays ? '1' : '0';
        Form.Set(Slot, months.Contains('1') ? new string(months) : "");
    }
}
