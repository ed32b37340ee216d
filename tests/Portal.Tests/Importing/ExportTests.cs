using System.Text;
using Portal.Files.Sheets;
using Portal.Ui;

namespace Portal.Tests.Importing;

public class ExportTests
{
    [Fact]
    public async Task In_CSV_a_negative_number_stays_a_number_and_a_formula_becomes_text()
    {
        using var stream = new MemoryStream();
        IEnumerable<string>[] rows =
        [
            ["-1748.50", "-1+1", "=A1", "@A1", "+1"],
        ];

        await Export.WriteCsvAsync(stream, ["A"], rows.ToAsyncEnumerable());

        Assert.Equal(
            "-1748.50,'-1+1,'=A1,'@A1,'+1",
            Encoding.UTF8.GetString(stream.ToArray()).Split('\n')[1].Trim().Replace("\"", "")
        );
    }
}
