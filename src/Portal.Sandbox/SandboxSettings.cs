namespace Portal.Sandbox;

internal sealed class SandboxSettings
{
    /// <summary>Whether a first start makes two weeks of history.</summary>
    public bool History { get; set; } = true;

    /// <summary>
    /// Whether a sent batch is answered at once. If not, it stays in the outbox until someone runs a cycle.
    /// </summary>
    public bool Answers { get; set; } = true;

    /// <summary>Whether output is written in all the ways that other systems have been seen to write it.</summary>
    public bool VariesOutput { get; set; }

    /// <summary>
    /// AutoRoute product ids. Only the position file's and AIP's zip's are known; the others are the sandbox's own.
    /// </summary>
    public Dictionary<string, string> Products { get; } =
        new(StringComparer.OrdinalIgnoreCase)
        {
            ["Confirmation"] = "09990001",
            ["Multicycle"] = "09990002",
            ["EndOfDay"] = "09990003",
            ["Position"] = "02090718",
            ["Settlement"] = "09990005",
            ["FundStatistics"] = "09990006",
            ["InsuranceStatistics"] = "09990007",
            ["InterfaceRejects"] = "09990008",
            ["AipRecords"] = "09990009",
            ["MulticycleReport"] = "09990011",
            ["EndOfDayReport"] = "09990012",
            ["SettlementReport"] = "09990013",
            ["ReceiveInstructionsReport"] = "09990014",
        };
}
