using Portal.Data.Ledger;
using Portal.DataTrak.Output;
using Portal.Ui;
using Portal.Validation.Codes;

namespace Portal.Inquiry;

/// <summary>What output files have said about an asset, in words.</summary>
internal static class AssetFacts
{
    public static string ValueFree(Asset asset) =>
        asset.ValueFree switch
        {
            "V" => "V - Valued",
            "F" => "F - Free",
            _ => "",
        };

    /// <summary>Normally it is the deliverer who is debited.</summary>
    public static string Direction(Asset asset, Transfer transfer)
    {
        if (asset.DebitCredit == "")
        {
            return "";
        }

        var isCredited = asset.DebitCredit == "C";
        return isCredited == transfer.IsReceiver ? "NORMAL" : "REVERSAL";
    }

    /// <summary>A memo's amount stands here, so that the Amount column adds up.</summary>
    public static string Position(Asset asset) =>
        asset switch
        {
            { IsMemo: true } => $"Memo {MessageText.Decimal(asset.SignedAmount, 2)}".TrimEnd(),
            { Settling.IsBalance: true } => asset.IsOwed ? "Debit" : "Credit",
            _ => asset.IsOwed ? "S - Short" : "L - Long",
        };

    public static string Registration(Asset asset) =>
        asset.RegisteredBy switch
        {
            Registrars.Participant => "Registered",
            Registrars.AcatsDefault => "Default registration",
            _ => asset is { TakesRegistration: true, IsRequested: false } ? "Not registered" : "",
        };

    public static string Answer(Asset asset) =>
        $"{Answers.Describe(asset.Answer)}{(asset.AnswerText == "" ? "" : $": {asset.AnswerText}")}";

    public static Tone ToneOf(string answer) =>
        answer switch
        {
            Answers.Acknowledged => Tone.Good,
            Answers.Waiting => Tone.Info,
            Answers.SoftReject => Tone.Warn,
            _ => Tone.Bad,
        };

    /// <summary>Everything worth a glance in a list.</summary>
    public static string State(Asset asset)
    {
        string[] lines =
        [
            Presence(asset),
            asset.IsInError ? "Accepted with an error" : "",
            asset.IsGone ? "" : Registration(asset),
            WhoAnswered(asset),
            asset.InterfaceReject,
        ];
        return string.Join('\n', lines.Where(line => line != ""));
    }

    private static string Presence(Asset asset) =>
        asset switch
        {
            { IsGone: true } => "No longer in the transfer",
            { IsRequested: true } => "Requested",
            _ => "",
        };

    private static string WhoAnswered(Asset asset) =>
        asset switch
        {
            { Answer: "" } => "",
            _ when asset.Settling == SettlingPlace.Ips => $"Carrier: {Answers.Describe(asset.Answer)}",
            _ => $"Fund: {Answer(asset)}",
        };
}
