using System.Globalization;
using System.Text.RegularExpressions;
using Portal.DataTrak.Layouts;

namespace Portal.DataTrak.Swift;

/// <summary>One line of the message's text block.</summary>
/// <param name="Start">The tag and its qualifiers, by which the line is known.</param>
/// <param name="Rank">Lines come in the order of their ranks. Those of one rank come in any order.</param>
internal sealed record Mt598Tag(int Rank, string Start, string Label)
{
    public bool IsOptional { get; init; }

    /// <summary>What follows the start. Null for a code.</summary>
    public FieldShape? Shape { get; init; }

    public Meanings? Codes { get; init; }

    public string Expected => Shape?.Expected ?? $"one of {string.Join(", ", Codes!.Words.Keys)}";

    /// <summary>The value to show, or null if the text is not as expected.</summary>
    public string? Read(string text)
    {
        if (Shape is not null)
        {
            return Shape.Read(text);
        }

        return Codes!.Words.ContainsKey(text) ? text : null;
    }
}

/// <param name="Read">Gives the value to show, or null if the text is not of this shape.</param>
internal sealed record FieldShape(string Expected, Func<string, string?> Read);

/// <summary>The text block of DTC's acronym status message.</summary>
internal static partial class Mt598Tags
{
    private const int BalanceRank = 14;

    private static readonly FieldShape Nothing = new("followed by nothing", text => text == "" ? "" : null);
    private static readonly FieldShape Amount = new(
        "an amount with a decimal comma, and N before it if negative",
        ReadAmount
    );

    public static IReadOnlyList<Mt598Tag> All { get; } =
    [
        // ISO allows 16 characters here, but DTC's own example has 20.
        new(1, ":20:", "Reference") { Shape = Text(20) },
        new(2, ":12:", "Sub-message Type") { Codes = Meanings.Parse("060=Acronym status") },
        new(3, ":77E:", "Proprietary message") { Shape = Nothing },
        new(4, ":16R:GENL", "Start of the general block") { Shape = Nothing },
        new(5, ":20C::SEME//", "Sender's Reference") { Shape = Text(16) },
        new(6, ":23G:", "Function") { Codes = Meanings.Parse("NEWM=New message") },
        new(7, ":98C::PREP//", "Updated") { Shape = new("a date and time, CCYYMMDDHHMMSS", ReadMoment) },
        new(8, ":16S:GENL", "End of the general block") { Shape = Nothing },
        new(9, ":16R:STAT", "Start of the status block") { Shape = Nothing },
        new(10, ":35B:/XX/ACRM", "Acronym") { Shape = Text(4) },
        new(11, ":97A::SAFE//", "Paying Agent") { Shape = Text(35) },
        new(12, ":25D::SETT/DTCY/", "Status")
        {
            Codes = Meanings.Parse(
                "PEND=Waiting for the optimizer; ATPP=In ATP processing; DMAK=Waiting for a decision; "
                    + "RTPY=Refusal to pay; TRTP=Temporary refusal to pay; RTPM=Another agent refuses to pay; "
                    + "TRTM=Another agent refuses for now; PNDM=Staged until other agents decide; "
                    + "PNDU=Waiting for an unknown rate"
            ),
        },
        new(13, ":22F::SETR/DTCY/", "Funding")
        {
            Codes = Meanings.Parse(
                "FULL=Funded in full; PART=Funded in part; RTPY=Refusal to pay; TRTP=Temporary refusal to pay; "
                    + "PNCL=Cancelling a staged transaction; NONE=No decision"
            ),
        },
        Balance("MP", "Maturity Obligations"),
        Balance("IP", "Income Presentments"),
        Balance("RP", "Reorg Payments"),
        Balance("PP", "Principal Payments"),
        Balance("FA", "Funded Amount"),
        Balance("PR", "Pending Receiver Authorization"),
        Balance("AC", "Authorized Credits"),
        Balance("NA", "Net Amount"),
        Balance("PN", "Potential Net Amount"),
        Balance("UM", "Maturities of Unknown Rate, at Par"),
        Balance("UR", "Reorgs of Unknown Rate, at Par"),
        UnknownRate("UIP", "Income of Unknown Rate"),
        UnknownRate("UPP", "Principal of Unknown Rate"),
        new(15, ":16S:STAT", "End of the status block") { Shape = Nothing },
    ];

    public static bool IsBalance(Mt598Tag tag) => tag.Shape == Amount;

    public static bool HasValue(Mt598Tag tag) => tag.Shape != Nothing;

    private static Mt598Tag Balance(string code, string label) =>
        new(BalanceRank, $":93B::AGGR/DTCY{code}/UNIT/", label) { Shape = Amount, IsOptional = true };

    private static Mt598Tag UnknownRate(string code, string label) =>
        new(BalanceRank, $":22F::STCO/DTCY/{code}", label)
        {
            Codes = Meanings.Parse("Y=There is some; N=There is none"),
            IsOptional = true,
        };

    private static FieldShape Text(int longest) =>
        new($"1 to {longest} characters", text => text.Length > 0 && text.Length <= longest ? text : null);

    private static string? ReadMoment(string text) =>
        DateTime.TryParseExact(
            text,
            "yyyyMMddHHmmss",
            CultureInfo.InvariantCulture,
            DateTimeStyles.None,
            out var moment
        )
            ? moment.ToString("MM-dd-yyyy HH:mm:ss", CultureInfo.InvariantCulture)
            : null;

    private static string? ReadAmount(string text) =>
        AmountShape().IsMatch(text) ? text.Replace('N', '-').Replace(',', '.').TrimEnd('.') : null;

    [GeneratedRegex("^N?[0-9]+,[0-9]*$")]
    private static partial Regex AmountShape();
}
