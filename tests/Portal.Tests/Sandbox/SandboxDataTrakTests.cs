using static Portal.Tests.Support.Examples;

namespace Portal.Tests.Sandbox;

public sealed class SandboxDataTrakTests : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly SandboxDriver _sandbox;

    public SandboxDataTrakTests() => _sandbox = new SandboxDriver(_folder.Path);

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("12142026", "12112026", "header's date is 12-11-2026")]
    [InlineData("S01230000001", "S01230000002", "Record Count is 2")]
    [InlineData("S49999", "S49997", "SYSID")]
    [InlineData("END.S", "TI0.S", "without a trailer")]
    public void DataTrak_refuses_a_bad_envelope_and_passes_nothing_on(string sound, string damaged, string reason)
    {
        _sandbox.Submit("0123", Full().Records(), text => text.Replace(sound, damaged));

        var confirmation = Assert.Single(_sandbox.Cycle(9).Records("0123", "C"));

        Assert.Equal('R', confirmation[25]);
        Assert.Contains(reason, confirmation);
        Assert.Empty(_sandbox.Results("0123"));
    }

    [Fact]
    public void DataTrak_never_processes_a_batch_twice()
    {
        _sandbox.Cycle(9, Full());
        _sandbox.Submit("0123", Full().Records(), text => text.Replace("N002", "N001"));

        Assert.Equal('D', Assert.Single(_sandbox.Cycle(10).Records("0123", "C"))[25]);
        Assert.Empty(_sandbox.Results("0123"));
    }
}
