using Microsoft.AspNetCore.Components.Server.Circuits;
using MudBlazor;
using MudBlazor.Services;
using Portal.Ui;

namespace Portal.Shell;

internal static class ScreenSetup
{
    /// <summary>What pages need beside the operations.</summary>
    public static IServiceCollection AddScreens(this IServiceCollection services) =>
        services
            .AddMudServices(options =>
            {
                options.SnackbarConfiguration.PositionClass = Defaults.Classes.Position.BottomCenter;
                options.SnackbarConfiguration.HideIcon = true;
                options.SnackbarConfiguration.ClearAfterNavigation = true;
                options.SnackbarConfiguration.PreventDuplicates = false;
                options.SnackbarConfiguration.VisibleStateDuration = 8000;
                options.SnackbarConfiguration.ShowTransitionDuration = 0;
                options.SnackbarConfiguration.HideTransitionDuration = 0;
            })
            .AddSingleton<MenuCounts>()
            .AddSingleton(typeof(SharedAnswers<,>))
            .AddSingleton<ReloadLimiter>()
            .AddScoped<MessageOrder>()
            .AddScoped<CircuitHandler>(scope => scope.GetRequiredService<MessageOrder>())
            .AddScoped<Browser>();
}
