using Portal.DataTrak.Input;
using Portal.DataTrak.Layouts;
using Portal.Sandbox;
using Portal.Validation.Calendar;

namespace Portal.Tests.Support;

/// <summary>The sandbox on a folder, fed with files as a firm's own system would feed it.</summary>
internal sealed class SandboxDriver(string folder)
{
    private readonly SandboxFolders _folders = SandboxFolders.Under(folder);
    private int _batch;

    public ClearingHouse ClearingHouse => new(_folders, LayoutSet.BuiltIn, Examples.Rulebook, new Schedule(), Settings);

    public SandboxSettings Settings { get; } = new();

    public DateOnly Today { get; set; } = new(2026, 12, 14);

    /// <summary>The paths of the files that the last run wrote.</summary>
    public List<string> Written { get; private set; } = [];

    /// <summary>A sample aimed at a transfer between the two firms, from that side of it.</summary>
    public static Transaction Action(
        string product,
        string control,
        string side,
        string changes = "",
        string type = "FUL",
        string receiver = "0123",
        string deliverer = "0122"
    )
    {
        var action = Examples.Of(product);
        action.Transfer.ControlNumber = control;
        action.Transfer.Type = type;
        action.Transfer.Receiver = receiver;
        action.Transfer.Deliverer = deliverer;
        action.Transfer.Side = side;
        action.Transfer.SubmitterNumber = side == "R" ? receiver : deliverer;
        action.Transfer.Reference = "";
        action.Assets.ForEach(asset => asset.Option.OccDeliverer = "");
        return action.With(changes);
    }

    public void Submit(params Transaction[] inputs)
    {
        foreach (var firm in inputs.GroupBy(input => input.Submitter))
        {
            Submit(firm.Key, firm.SelectMany(input => input.Records()));
        }
    }

    public void Submit(string firm, IEnumerable<string> records, Func<string, string> damage = null)
    {
        // Under an originator of its own, so that its batch numbers are not the portal's.
        var envelope = new Envelope("49999", "TEST", new(firm), Today, (_batch++ % 999) + 1);
        string[] lines =
        [
            envelope.Header(LayoutSet.BuiltIn),
            .. records,
            envelope.Trailer(LayoutSet.BuiltIn, records.Count()),
        ];
        Directory.CreateDirectory(_folders.In);
        File.WriteAllText(
            Path.Combine(_folders.In, $"{_batch:00000}.dat"),
            (damage ?? (text => text))(string.Join('\n', lines) + "\n"),
            System.Text.Encoding.Latin1
        );
    }

    public SandboxDriver Cycle(int hour, params Transaction[] inputs)
    {
        Submit(inputs);
        Written =
        [
            .. ClearingHouse
                .RunCycle(Today.ToDateTime(new TimeOnly(hour, 0)))
                .Select(name => Path.Combine(_folders.Out, name)),
        ];
        return this;
    }

    public SandboxDriver EndDay()
    {
        Written = [.. ClearingHouse.EndDay(Today).Select(name => Path.Combine(_folders.Out, name))];
        Today = new Schedule().AddBusinessDays(Today, 1);
        return this;
    }

    /// <summary>The records, of the last run, that start with those bytes in that firm's files.</summary>
    public List<string> Records(string firm, string start) =>
        [
            .. Written
                .Where(path => Path.GetFileName(path).StartsWith("P" + firm, StringComparison.Ordinal))
                .SelectMany(path => File.ReadAllLines(path)[2..^1])
                .Where(line => line.StartsWith(start, StringComparison.Ordinal)),
        ];

    /// <summary>
    /// Each transaction record's kind, action, reject reason and status, such as <c>T1   100</c> or <c>A2 13 230</c>.
    /// </summary>
    public List<string> Results(string firm) =>
        [.. Records(firm, "M").Select(record => $"{record[1]}{record[49]} {record[50..52]} {record[52..55]}")];
}
