using System.Net;
using Microsoft.Extensions.DependencyInjection;
using Portal.Hosting;
using Portal.Ui;
using Portal.Validation.Calendar;

namespace Portal.Tests.Sandbox;

public class FirstStartTests
{
    [Fact]
    public async Task The_sign_in_page_is_served_before_the_history_is_made_and_all_else_waits()
    {
        using var data = new TempFolder();
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        var page = "";
        var wasHeld = false;
        Task<HttpResponseMessage> health = null;

        // The history is not begun until this returns.
        await using var portal = await WebPortal.StartAsync(
            PortalFixture.Load(data.Path),
            "http://127.0.0.1:0",
            listening: app =>
            {
                health = client.GetAsync(app.Urls.Single() + "/health");
                using var answer = client.Send(new HttpRequestMessage(HttpMethod.Get, app.Urls.Single()));
                page = new StreamReader(answer.Content.ReadAsStream()).ReadToEnd();
                wasHeld = !health.IsCompleted;
            }
        );

        Assert.Contains("demo.operator", page);
        Assert.Contains("still starting", page);
        Assert.True(wasHeld);
        Assert.Equal(HttpStatusCode.OK, (await health).StatusCode);
        var batches = await portal
            .Services.GetRequiredService<SentBatches>()
            .SearchAsync(Actors.Reader, new BatchSearch(), new Paging());
        Assert.Equal(
            [BatchState.Confirmed],
            batches.Rows.Where(batch => batch.Channel == Channel.Acats).Select(batch => batch.State).Distinct()
        );
        Assert.All(batches.Rows, batch =>
            Assert.Equal(batch.Date.ToDateTime(new TimeOnly(8, 30)), Eastern.FromUtc(batch.SentAt))
        );
    }
}
