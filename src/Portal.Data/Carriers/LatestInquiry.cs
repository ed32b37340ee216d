using Portal.DataTrak.Acord;
using Portal.DataTrak.Viewing;

namespace Portal.Data.Carriers;

/// <summary>The latest inquiry about a contract.</summary>
/// <param name="TimeLeft">Until it times out; null where a person carries the request and the answer.</param>
internal sealed record LatestInquiry(
    CarrierInquiry Inquiry,
    ValuesAnswer? Answer,
    ViewedMessage? Message,
    TimeSpan? TimeLeft
)
{
    public bool IsWaiting => Answer is null && TimeLeft > TimeSpan.Zero;

    public bool HasTimedOut => Answer is null && TimeLeft <= TimeSpan.Zero;

    /// <summary>Null unless the answer gave both.</summary>
    public ContractValuation? Valuation =>
        Answer is { WhyUnusable: null } usable ? new(usable.Value!.Value, usable.AsOf!.Value) : null;
}

internal sealed record ContractValuation(decimal Value, DateOnly AsOf);
