using Portal.Bench.Circuits;

namespace Portal.Bench.Screens;

/// <summary>What each open Fund Registration adds to the server's heap, with its menus and its connection.</summary>
internal static class HeapRow
{
    private const int WarmForms = 3;

    public static async Task RunAsync(BenchmarkRun run)
    {
        using var server = await Server.StartAsync("portal", run.Scratch("heap"));
        using var user = await HeadlessUser.SignInAsync(server.Url, "demo.operator");
        async Task<long> HeapWithMoreAsync(int forms)
        {
            for (var opened = 0; opened < forms; opened++)
            {
                var circuit = await user.OpenAsync($"/input/{Catalog.FundRegistration}", PlainForm.Fields[^1].Id);
                await circuit.ChangeAsync(PlainForm.Fields.First(field => field.Label == "Zip Code").Id, "10001");
            }

            // Drafts are written a moment after the change.
            await Task.Delay(TimeSpan.FromSeconds(1));
            return await server.HeapAsync();
        }

        var count = run.Size(50);
        var before = await HeapWithMoreAsync(WarmForms);
        var each = (await HeapWithMoreAsync(count) - before) / 1e6 / count;
        BenchmarkRun.Check(user.IsConnected && server.Log == "", $"every form is still open: {server.Log}");
        run.Report("Server heap for an open Fund Registration", $"{each:F2} MB", "", "2 MB", each <= 2);
    }
}
