using Portal.Commands;

namespace Portal.Tests.Support;

internal sealed record Cli(int Exit, string Out, string Error)
{
    public static Task<Cli> RunAsync(params string[] arguments) => RunWithInputAsync("", arguments);

    public static async Task<Cli> RunWithInputAsync(string input, params string[] arguments)
    {
        using var output = new StringWriter();
        using var error = new StringWriter();
        var exit = await CommandLine.RunAsync(arguments, new Terminal(new StringReader(input), output, error));
        return new Cli(exit, output.ToString(), error.ToString());
    }
}
