using System.Net;
using Portal.Data.Aip;
using Portal.Data.Papers;
using Portal.Sandbox.Aip;
using Portal.Tests.Screens;
using Portal.Ui;

namespace Portal.Tests.Api;

/// <summary>A role may do in the browser just what it may do through the API.</summary>
public class SamePermissionTests
{
    private const string Control = "20260140000001";

    // Each address of the API that reads, beside the page that shows the same.
    private static readonly (string Api, string Page)[] Pages =
    [
        ("transactions", "/summary/full-transfer"),
        ("transactions/1", "/items/1"),
        ("batches", "/batches"),
        ("batches/1", "/batches/1"),
        ("transfers", "/inquiry/position"),
        ($"transfers/{Control}", $"/transfers/{Control}"),
        ("work-items", "/queue"),
        ("books", "/books"),
        ("documents", "/aip/documents"),
    ];

    private static readonly (string Api, string Page)[] Files =
    [
        ("documents/1/pdf", "/aip/documents/1/pdf"),
        ("papers/1", "/papers/1"),
    ];

    [Fact]
    public async Task The_pages_and_the_API_agree_for_every_role()
    {
        await using var site = await ApiSite.StartAsync();
        await site.Operator.CreateAsync(Bodies.Full("X1"));
        await site.Get<CasePapers>()
            .AttachAsync(
                Actors.Operator,
                new PaperOwner(1),
                new NewPaper(PaperKind.SignedForm, "form.png", new MemoryStream(Pictures.Png))
            );
        await site.Operator.SendAllAsync();
        await site.CycleAsync();
        await site.Get<Uploads>().AddAsync(Actors.Operator, "form.pdf", new MemoryStream(SamplePdf.Saying("A test")));

        // No token has the administrator's role.
        using var administrator = await DemoBrowser.SignInAsync(site.Http.BaseAddress, Role.Administrator);
        foreach (var (_, page) in Files)
        {
            Assert.Equal(HttpStatusCode.NotFound, (await administrator.GetAsync(page)).StatusCode);
        }

        foreach (var role in Enum.GetValues<Role>().Except([Role.Administrator]))
        {
            var caller = await site.CallerAsync(role);
            using var browser = await DemoBrowser.SignInAsync(site.Http.BaseAddress, role);
            foreach (var (api, page) in Files)
            {
                using var served = await browser.GetAsync(page);
                var mayRead = role is Role.Operator or Role.Supervisor;
                Assert.Equal(
                    (role, api, mayRead, mayRead),
                    (role, api, await AdmitsAsync(caller, api), served.IsSuccessStatusCode)
                );
            }

            foreach (var (api, page) in Pages)
            {
                Assert.Equal(
                    (role, api, await AdmitsAsync(caller, api)),
                    (role, api, await OpensAsync(site, role, page))
                );
            }

            var mayKey = (await caller.PostAsync("transactions", Bodies.Full($"Y{(int)role}")))
                .Response
                .IsSuccessStatusCode;
            Assert.Equal((role, mayKey), (role, await OpensAsync(site, role, "/input/full-transfer")));
            var maySend = (await caller.SendAllAsync()).Response.StatusCode != HttpStatusCode.Forbidden;
            Assert.Equal((role, maySend), (role, await OpensAsync(site, role, "/send")));
        }
    }

    private static async Task<bool> AdmitsAsync(Caller caller, string path)
    {
        var status = (await caller.GetAsync(path)).Response.StatusCode;
        Assert.True(status is HttpStatusCode.OK or HttpStatusCode.Forbidden, $"{path} gave {status}.");
        return status == HttpStatusCode.OK;
    }

    private static async Task<bool> OpensAsync(ApiSite site, Role role, string address)
    {
        await using var page = await RenderedPage.OpenAsync(
            site.Get<IServiceProvider>(),
            Actors.Operator with
            {
                Role = role,
            },
            address
        );
        return (await page.TextsAsync(".note.tone-Bad")).Count == 0;
    }
}
