using MudBlazor;

namespace Portal.Shell;

/// <summary>
/// The portal's colours and type. Every text colour has at least 4.5:1 against the surfaces that it is used on.
/// </summary>
internal static class PortalTheme
{
    private static readonly string[] SystemFonts = ["system-ui", "Segoe UI", "Helvetica Neue", "Arial", "sans-serif"];

    public static MudTheme Light { get; } = Under(":root");

    /// <summary>
    /// The same theme, for when js/theme.js has marked the page as dark. Switching so needs no server.
    /// </summary>
    public static MudTheme Dark { get; } = Under(":root[data-theme=dark]");

    /// <summary>For charts, in either mode.</summary>
    public static string[] ChartColours { get; } =
    ["#3f72de", "#1f9e89", "#e0932b", "#c2508a", "#7b61d1", "#58a6c9", "#d15b47", "#7d8a9c"];

    private static MudTheme Under(string selector) =>
        new()
        {
            PseudoCss = new() { Scope = selector },
            PaletteLight = new PaletteLight
            {
                Primary = "#1f52c0",
                PrimaryContrastText = "#ffffff",
                Info = "#1b4aa8",
                Success = "#11613a",
                Warning = "#7a4a00",
                Error = "#b01e28",
                Background = "#f2f4f8",
                BackgroundGray = "#f6f8fa",
                Surface = "#ffffff",
                TextPrimary = "#18212f",
                TextSecondary = "#535f71",
                TextDisabled = "#535f71",
                ActionDefault = "#535f71",
                ActionDisabled = "#6b7687",
                LinesDefault = "#dde2e9",
                LinesInputs = "#8791a1",
                TableLines = "#e6eaf0",
                TableHover = "#f6f8fa",
                Divider = "#dde2e9",
                AppbarBackground = "#14213d",
                AppbarText = "#f2f5fb",
                DrawerBackground = "#ffffff",
                DrawerText = "#18212f",
                DrawerIcon = "#535f71",
            },
            PaletteDark = new PaletteDark
            {
                Primary = "#8ab1ff",
                PrimaryContrastText = "#0c1730",
                Info = "#a9c4ff",
                Success = "#7fd8a6",
                SuccessContrastText = "#0c1730",
                Warning = "#f2c572",
                Error = "#ff9ea3",
                ErrorContrastText = "#0c1730",
                Background = "#0f141b",
                BackgroundGray = "#1d2632",
                Surface = "#171e28",
                TextPrimary = "#e4e9f0",
                TextSecondary = "#a5b0c0",
                TextDisabled = "#a5b0c0",
                ActionDefault = "#a5b0c0",
                ActionDisabled = "#8995a7",
                LinesDefault = "#2b3646",
                LinesInputs = "#66748a",
                TableLines = "#27313f",
                TableHover = "#1d2632",
                Divider = "#2b3646",
                AppbarBackground = "#14213d",
                AppbarText = "#f2f5fb",
                DrawerBackground = "#171e28",
                DrawerText = "#e4e9f0",
                DrawerIcon = "#a5b0c0",
            },
            LayoutProperties = new() { DefaultBorderRadius = "6px", DrawerWidthLeft = "244px" },
            Typography = new()
            {
                Default = new DefaultTypography
                {
                    FontFamily = SystemFonts,
                    FontSize = "13px",
                    LineHeight = "1.45",
                    LetterSpacing = "0",
                },
                Body1 = new Body1Typography { FontSize = "13px", LetterSpacing = "0" },
                Body2 = new Body2Typography { FontSize = "13px", LetterSpacing = "0" },
                Subtitle1 = new Subtitle1Typography { FontSize = "13px", LetterSpacing = "0" },
                Button = new ButtonTypography
                {
                    FontSize = "13px",
                    FontWeight = "600",
                    TextTransform = "none",
                    LetterSpacing = "0",
                },
                H6 = new H6Typography { FontSize = "16px", FontWeight = "600" },
            },
        };
}
