using Bunit;
using Portal.Files.Sheets;
using Portal.Shell;
using Portal.Ui;
using Portal.Validation.Rules;

namespace Portal.Tests.Screens;

public class SheetProblemsTests
{
    [Fact]
    public async Task Many_warnings_do_not_hide_the_error_that_kept_a_file_out()
    {
        await using var context = new BunitContext();
        context.JSInterop.Mode = JSRuntimeMode.Loose;
        context.Services.AddScreens();
        var warnings = Enumerable.Range(2, 1000).Select(row => new SheetProblem(row, "", Level.Warning, "Odd."));
        IReadOnlyList<SheetProblem> problems = [.. warnings, new(1002, "", Level.Error, "Listed twice.")];

        var shown = context.Render<SheetProblems>(list => list.AddCascadingValue(problems));

        Assert.Contains("Listed twice.", shown.Find("tbody tr").TextContent);
        Assert.Contains("The first 500 of 1,001", shown.Markup);
    }
}
