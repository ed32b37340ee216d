namespace Portal.Testing;

/// <summary>A security in an ELISCA file, written at the positions of DTCC's table.</summary>
internal sealed record EliscaRecord(string Cusip, char Change)
{
    public const char Delete = '1';
    public const char Add = '2';
    public const char Replace = '3';

    public bool HasDeliverOrderChill { get; init; }

    public bool HasGlobalLock { get; init; }

    public string SpecialDeposit { get; init; } = "";

    public override string ToString()
    {
        var record = new string(' ', 150).ToCharArray();
        Put(1, $"00{Cusip}0");
        Put(14, new string('0', 16));
        Put(17, HasDeliverOrderChill ? "1" : "0");
        Put(30, "SAMPLE");
        Put(50, $"{Change}");
        Put(60, SpecialDeposit);
        Put(64, "02");
        Put(95, HasGlobalLock ? "Y" : "N");
        return new string(record);

        void Put(int column, string text) => text.CopyTo(record.AsSpan(column - 1));
    }
}
