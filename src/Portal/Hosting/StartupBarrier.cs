using Microsoft.AspNetCore.StaticAssets;
using Portal.Account;

namespace Portal.Hosting;

/// <summary>
/// The end of a start, during which the portal already listens. The sign-in page is served, so that a user can be on
/// their way, and every other request and every worker waits.
/// </summary>
internal sealed class StartupBarrier
{
    private readonly TaskCompletionSource _done = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public bool IsFinished => _done.Task.IsCompleted;

    public void Finish() => _done.SetResult();

    public Task WaitAsync(CancellationToken cancellationToken) => _done.Task.WaitAsync(cancellationToken);

    public async Task HoldAsync(HttpContext context, RequestDelegate next)
    {
        if (!IsFinished && !LeadsToSignIn(context))
        {
            await WaitAsync(context.RequestAborted);
        }

        await next(context);
    }

    // The home page only redirects a stranger, and gives anyone else an empty frame whose connection then waits.
    private static bool LeadsToSignIn(HttpContext context) =>
        context.Request.Path.Value is "/" or SignInSetup.Path
        || context.GetEndpoint()?.Metadata.GetMetadata<StaticAssetDescriptor>() is not null;
}
