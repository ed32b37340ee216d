using System.Globalization;
using Portal.Commands;

// Records, URLs and messages read the same whatever the server's culture.
CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
CultureInfo.DefaultThreadCurrentUICulture = CultureInfo.InvariantCulture;
CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
CultureInfo.CurrentUICulture = CultureInfo.InvariantCulture;

await using var output = new StreamWriter(Console.OpenStandardOutput(), bufferSize: 64 * 1024);
return await CommandLine.RunAsync(args, new Terminal(Console.In, output, Console.Error));
