namespace Portal.Data.WorkItems;

/// <summary>What to do about each reject that Fund/SERV publishes. The advice is our own.</summary>
internal static class FundRejectAdvice
{
    private static readonly Dictionary<string, string> ByReason = new()
    {
        ["019"] = "Check the quantity against the fund's statement, and send it again.",
        ["281"] = "The fund did not answer in time. Call it, and send it again.",
        ["712"] = "Nothing is there to move. Check with the customer where the shares are.",
        ["713"] = "Send it again for no more than is held.",
        ["714"] = "Move the position on paper, with the fund's own form.",
        ["715"] = "Within its first two years it can go only to another SIMPLE IRA.",
        ["716"] = "Check the fund account number against a statement, and send it again.",
        ["717"] = "The first request stands. Leave it, and dismiss this.",
    };

    /// <param name="answerText">As the ledger has it, with the reason's code in brackets.</param>
    public static string For(string answerText)
    {
        var reason = ByReason.Keys.FirstOrDefault(code =>
            answerText.Contains($"(reason {code}", StringComparison.Ordinal)
        );
        return reason is null ? "Ask the fund what it needs, and send it again." : ByReason[reason];
    }
}
