using Portal.Sandbox.Acats;
using Portal.Sandbox.Masters;
using Portal.Validation.Identifiers;
using Portal.Validation.Rules;

namespace Portal.Sandbox;

/// <summary>One cycle or one evening: what it works with, and the output that it gathers for each firm.</summary>
internal sealed class CycleContext(
    SandboxStorage storage,
    LayoutSet layouts,
    Rulebook rulebook,
    LifeCycle lifeCycle,
    SandboxSettings settings,
    Cycle cycle
)
{
    private static readonly Dictionary<string, string> Descriptions = new()
    {
        ["Confirmation"] = "DATATRAK CONFIRMATION",
        ["Multicycle"] = "ACATS MULTICYCLE TRANSACTIONS",
        ["EndOfDay"] = "ACATS END OF DAY TRANSACTIONS",
        ["Position"] = "ACATS END OF DAY POSITION",
        ["Settlement"] = "ACATS END OF DAY SETTLEMENT",
        ["FundStatistics"] = "ACATS FUND/SERV STATISTICS",
        ["InsuranceStatistics"] = "ACATS INSURANCE STATISTICS",
        ["InterfaceRejects"] = "ACATS INTERFACE REJECTS",
        ["AipRecords"] = "AIP RECORDS",
        ["MulticycleReport"] = "MULTI CYCLE TRANSACTION REPORT",
        ["EndOfDayReport"] = "END OF DAY REPORT",
        ["SettlementReport"] = "SETTLEMENT REPORT",
        ["ReceiveInstructionsReport"] = "RECEIVE INSTRUCTIONS REPORT",
    };

    private readonly Dictionary<(ParticipantNumber Firm, string File), List<string>> _output = [];

    public SandboxStorage Storage { get; } = storage;

    public SandboxState State => Storage.State;

    public LayoutSet Layouts { get; } = layouts;

    public Rulebook Rulebook { get; } = rulebook;

    public LifeCycle LifeCycle { get; } = lifeCycle;

    /// <summary>Its number is 0 in the evening.</summary>
    public Cycle Cycle { get; } = cycle;

    public DateOnly Date => Cycle.Date;

    public Record Read(string text) => Layouts.RecognizeLoosely(text)!.Value;

    public void Send(ParticipantNumber firm, OutputKind kind, string record) => Send(firm, kind.ToString(), record);

    /// <param name="file">A key of <see cref="SandboxSettings.Products"/>.</param>
    public void Send(ParticipantNumber firm, string file, string record)
    {
        if (!MasterFiles.IsAutomatic(firm))
        {
            _output.TryAdd((firm, file), []);
            _output[(firm, file)].Add(record);
        }
    }

    public IEnumerable<(ParticipantNumber Firm, List<string> Records)> Gathered(OutputKind kind) =>
        [.. _output.Where(file => file.Key.File == kind.ToString()).Select(file => (file.Key.Firm, file.Value))];

    /// <summary>
    /// Writes each file that has something in it. Answers about assets come after the records that made those assets
    /// known.
    /// </summary>
    public void WriteFiles()
    {
        var order = Descriptions.Keys.ToList();
        foreach (var ((firm, file), records) in _output.OrderBy(each => order.IndexOf(each.Key.File)))
        {
            var header = new OutputHeader(settings.Products[file], Descriptions[file], firm, Date, Cycle.Number);
            foreach (var lines in FilesOf(header, file, records))
            {
                using var stream = Storage.Create(header.FileName);
                using var writer = new RecordWriter(stream);
                foreach (var line in lines)
                {
                    writer.Write(line);
                }
            }
        }
    }

    private IEnumerable<IEnumerable<string>> FilesOf(OutputHeader header, string file, List<string> records) =>
        settings.VariesOutput && file is "Multicycle" or "EndOfDay" or "Position" or "Settlement"
            ? new VariedOutput(Layouts).FilesOf(header, records)
            : [header.Around(Layouts, records, records.Count)];
}
