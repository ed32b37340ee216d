using System.Net;
using System.Net.WebSockets;
using System.Text.RegularExpressions;

namespace Portal.Bench.Circuits;

/// <summary>
/// A signed-in user without a browser. Two hundred browsers would need more of the machine than the portal does.
/// </summary>
internal sealed partial class HeadlessUser : IDisposable
{
    private readonly CookieContainer _cookies = new();
    private readonly List<Circuit> _circuits = [];
    private readonly HttpClient _client;

    private HeadlessUser(Uri site) =>
        _client = new HttpClient(new SocketsHttpHandler { CookieContainer = _cookies, UseProxy = false })
        {
            BaseAddress = site,
        };

    public bool IsConnected => _circuits.TrueForAll(circuit => circuit.IsConnected);

    [GeneratedRegex("name=\"__RequestVerificationToken\" value=\"([^\"]+)\"")]
    private static partial Regex Token { get; }

    [GeneratedRegex("<!--Blazor:({.*?})-->")]
    private static partial Regex Markers { get; }

    public static async Task<HeadlessUser> SignInAsync(Uri site, string name)
    {
        var user = new HeadlessUser(site);
        var token = Token.Match(await user._client.GetStringAsync("/sign-in")).Groups[1].Value;
        using var form = new FormUrlEncodedContent([new("name", name), new("__RequestVerificationToken", token)]);
        using var answer = await user._client.PostAsync("/account/demo", form);
        BenchmarkRun.Check(
            answer.IsSuccessStatusCode && answer.RequestMessage!.RequestUri!.AbsolutePath == "/",
            $"{name} was signed in"
        );
        return user;
    }

    /// <summary>Opens a page, and waits until it has rendered that text or id.</summary>
    public async Task<Circuit> OpenAsync(string path, string shows)
    {
        var site = _client.BaseAddress!;
        var socket = new ClientWebSocket { Options = { Cookies = _cookies, Proxy = null } };
        var markers = Markers.Matches(await _client.GetStringAsync(path)).Select(match => match.Groups[1].Value);
        await socket.ConnectAsync(new UriBuilder(site) { Scheme = "ws", Path = "_blazor" }.Uri, CancellationToken.None);
        _circuits.Add(new Circuit(socket, site));
        await _circuits[^1].StartAsync(path, markers, shows);
        return _circuits[^1];
    }

    public void Dispose()
    {
        _circuits.ForEach(circuit => circuit.Dispose());
        _client.Dispose();
    }
}
