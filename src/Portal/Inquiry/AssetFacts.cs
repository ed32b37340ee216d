using Portal.Data.Ledger;
using Portal.DataTrak.Output;
using Portal.Ui;

namespace Portal.Inquiry;

/// <summary>What output files have said about an asset, in words.</summary>
internal static class AssetFacts
{
    public static string ValueFree(Asset asset) => asset.ValueFree switch { "V" => "V - Valued", "F" => "F - Free", _ => "" };

    /// <summary>Normally it is the deliverer who is debited.</summary>
    public static string Direction(Asset asset, Transfer transfer) => asset.DebitCredit == "" ? "" : asset.DebitCredit == "C" == transfer.IsReceiver ? "NORMAL" : "REVERSAL";

    public static string Registration(Asset asset) => asset.RegisteredBy switch
    {
        "P" => "Registered",
        "D" => "Default registration",
        _ => asset is { Settling: "10" or "60", IsRequested: false } ? "Not registered" : "",
    };

    public static string Answer(Asset asset) => $"{Answers.Describe(asset.Answer)}{(asset.AnswerText == "" ? "" : $": {asset.AnswerText}")}";

    public static Tone ToneOf(string answer) => answer switch
    {
        Answers.Acknowledged => Tone.Good,
        Answers.Waiting => Tone.Info,
        Answers.SoftReject => Tone.Warn,
        _ => Tone.Bad,
    };

    /// <summary>Everything worth a glance in a list.</summary>
    public static string State(Asset asset) => string.Join('\n', new[]
    {
        asset.IsGone ? "No longer in the transfer" : asset.IsRequested ? "Requested" : "",
        asset.IsInError ? "Accepted with an error" : "",
        asset.IsGone ? "" : Registration(asset),
        asset.Answer == "" ? "" : $"{(asset.Settling == "60" ? "Carrier" : "Fund")}: {(asset.Settling == "60" ? Answers.Describe(asset.Answer) : Answer(asset))}",
        asset.InterfaceReject,
    }.Where(line => line != ""));
}
