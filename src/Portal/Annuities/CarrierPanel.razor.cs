using System.Text;
using Portal.Api;
using Portal.Data.Carriers;
using Portal.DataTrak.Acord;
using Portal.Shell;
using Portal.Ui;
using Portal.Validation.Calendar;
using Portal.Validation.Identifiers;

namespace Portal.Annuities;

/// <summary>Asks the carrier about one contract, and shows the latest answer.</summary>
public sealed partial class CarrierPanel
{
    private const int MostMegabytes = XmlFile.MostMegabytes;

    private LatestInquiry? _state;
    private string _carrier = "";
    private long _awaited;

    [Parameter, EditorRequired]
    public string Contract { get; set; } = "";

    [Parameter]
    public string Isin { get; set; } = "";

    /// <summary>Is given the valuation. Without it, the answer is only shown.</summary>
    [Parameter]
    public EventCallback Use { get; set; }

    [Parameter]
    public string UseLabel { get; set; } = "Use these values";

    [Inject]
    private CarrierInquiries Inquiries { get; set; } = null!;

    [Inject]
    private BusinessClock Clock { get; set; } = null!;

    private string Cusip => SecurityIds.CusipOf(Isin);

    private protected override async Task LoadAsync()
    {
        _state = await Inquiries.LatestAsync(Actor, Contract);
        if (_carrier == "")
        {
            _carrier = _state?.Inquiry.Carrier ?? await Inquiries.LikelyCarrierAsync(Actor, Cusip);
        }

        if (_state is { IsWaiting: true } && _awaited != _state.Inquiry.Id)
        {
            _awaited = _state.Inquiry.Id;
            ReloadAfter(_state.TimeLeft!.Value + TimeSpan.FromMilliseconds(100));
        }
    }

    private IEnumerable<string> CautionsOf(LatestInquiry state)
    {
        if (Eastern.FromUtc(state.Inquiry.StatedAt).Day() < Clock.Now.Day())
        {
            yield return "This answer is from an earlier day. Ask again for today's.";
        }

        if (ValuationAge.CautionFor(state.Valuation!.AsOf, Clock.Now.Day()) is { } old)
        {
            yield return $"This {old}.";
        }

        var information = state.Message!.Tables.Where(table => table.Title == TxLifeWording.InformationTitle);
        foreach (var row in information.SelectMany(table => table.Rows))
        {
            yield return $"The carrier adds: {row[^1].InWords()}";
        }
    }

    private Task UseAsync() => Use.InvokeAsync(_state!.Valuation);

    private Task AskAsync() =>
        ActAsync(async () =>
        {
            var inquiry = await Inquiries.AskAsync(Actor, _carrier, Contract, Cusip);
            if (!Inquiries.AsksByItself)
            {
                var request = Encoding.UTF8.GetBytes(inquiry.ToRequest().ToXml());
                await Browser.DownloadAsync(Actor, $"values-inquiry-{inquiry.Reference}.xml", request);
            }
        });

    private async Task TakeAnswerAsync(Uploaded file)
    {
        await using var content = file.Content;
        await ActAsync(() => Inquiries.TakeAnswerAsync(Actor, Contract, content));
    }
}
