using System.Text.Json.Nodes;
using System.Xml.Linq;
using Portal.Ui;

namespace Portal.Tests.Handover;

public class LicenceTests
{
    private static readonly string[] Allowed = ["MIT", "Apache-2.0", "ISC", "PostgreSQL", "MS-PL OR Apache-2.0"];

    // Microsoft's own terms, which let it be distributed in an application. SQL Server needs it on Windows.
    private const string Distributable = "Microsoft.Data.SqlClient.SNI.runtime";

    [Fact]
    public void Every_shipped_package_has_an_allowed_licence_and_its_notice()
    {
        var project = Path.Combine(Repository.Root, "src", "Portal");
        var configuration = new DirectoryInfo(AppContext.BaseDirectory).Parent.Name;
        var built = JsonNode.Parse(
            File.ReadAllText(Path.Combine(project, "bin", configuration, "net10.0", "Portal.deps.json"))
        );
        var restored = JsonNode.Parse(File.ReadAllText(Path.Combine(project, "obj", "project.assets.json")));
        var cache = restored["packageFolders"].AsObject().First().Key;
        var notices = File.ReadAllText(Path.Combine(Repository.Root, "THIRD-PARTY-NOTICES"));
        var shipped = built["targets"]
            .AsObject()
            .Last()
            .Value.AsObject()
            .Where(package =>
                (package.Value["runtime"] ?? package.Value["runtimeTargets"] ?? package.Value["native"]) is not null
            )
            .Where(package => (string)built["libraries"][package.Key]["type"] == "package")
            .Select(package => package.Key)
            .ToList();

        Assert.True(shipped.Count > 50);
        Assert.All(shipped, package =>
        {
            var name = package.Split('/')[0];
            var licence = LicenceOf(Path.Combine(cache, package.ToLowerInvariant()));
            Assert.True(name == Distributable || Allowed.Contains(licence), $"{name} is under {licence}.");
            Assert.Contains($"\n{name}: ", notices);
        });
    }

    private static string LicenceOf(string folder)
    {
        var manifest = XElement.Load(Directory.GetFiles(folder, "*.nuspec").Single());
        var licence = manifest.Descendants().FirstOrDefault(element => element.Name.LocalName == "license");
        var isFile = licence?.Attribute("type")?.Value == "file";
        return isFile && File.ReadLines(Path.Combine(folder, licence.Value)).First().Contains("MIT License")
            ? "MIT"
            : licence?.Value;
    }
}
