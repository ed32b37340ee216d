using System.Reflection;
using System.Xml.Linq;
using Portal.Hosting;
using Portal.Ui;

namespace Portal.Tests.Handover;

public class StructureTests
{
    [Theory]
    [InlineData("Portal.Validation", "")]
    [InlineData("Portal.DataTrak", "Portal.Validation")]
    [InlineData("Portal.Sandbox", "Portal.DataTrak Portal.Validation")]
    [InlineData("Portal.Files", "Portal.Validation")]
    [InlineData("Portal.Data", "Portal.DataTrak Portal.Files Portal.Validation")]
    public void References_point_down(string project, string allowed)
    {
        var declared = XDocument
            .Load(Path.Combine(Repository.Root, "src", project, $"{project}.csproj"))
            .Descendants("ProjectReference")
            .Select(reference => Path.GetFileNameWithoutExtension(reference.Attribute("Include").Value));
        var used = Assembly.Load(project).GetReferencedAssemblies().Select(assembly => assembly.Name).ToList();

        Assert.Empty(
            declared
                .Concat(used.Where(name => name.StartsWith("Portal", StringComparison.Ordinal)))
                .Except(allowed.Split(' '))
        );
        Assert.DoesNotContain(used, name =>
            name.Contains("Components")
            || name.Contains("MudBlazor")
            || (project != "Portal.Data" && name.Contains("EntityFramework"))
        );
    }

    [Fact]
    public void The_manual_names_every_setting()
    {
        var manual = File.ReadAllText(Path.Combine(Repository.Root, "docs", "going-live.md"));

        Assert.Equal("", string.Join(' ', Keys(typeof(HostSettings), "").Where(key => !manual.Contains($"`{key}`"))));
    }

    private static IEnumerable<string> Keys(Type settings, string prefix) =>
        settings
            .GetProperties()
            .Where(IsStored)
            .SelectMany(property =>
                IsSection(property.PropertyType)
                    ? Keys(property.PropertyType, $"{prefix}{property.Name}:")
                    : [prefix + property.Name]
            );

    private static bool IsStored(PropertyInfo property)
    {
        var backingField = $"<{property.Name}>k__BackingField";
        return property.CanWrite
            || property.DeclaringType.GetField(backingField, BindingFlags.NonPublic | BindingFlags.Instance)
                is not null;
    }

    private static bool IsSection(Type type) =>
        type.IsClass && type.Namespace.StartsWith("Portal", StringComparison.Ordinal);
}
