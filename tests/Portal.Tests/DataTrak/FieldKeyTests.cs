using System.Text.RegularExpressions;
using Portal.DataTrak.Layouts;
using Portal.DataTrak.Records;
using Portal.Ui;

namespace Portal.Tests.DataTrak;

public class FieldKeyTests
{
    [Theory]
    [InlineData(typeof(InputKeys), "^(TI|AT|FR|IR)")]
    [InlineData(typeof(AipKeys), "^aip-(799|09)")]
    [InlineData(typeof(PrefixKeys), "^(transaction|position|settlement)")]
    [InlineData(typeof(EnvelopeKeys), "^datatrak-")]
    [InlineData(typeof(OutputHeaderKeys), "^(autoroute|output)-")]
    [InlineData(typeof(ConfirmationKeys), "^confirmation$")]
    [InlineData(typeof(AnswerKeys), "^(answer|report-line)$")]
    [InlineData(typeof(EliscaKeys), "^elisca$")]
    public void Every_key_names_a_field_of_the_layouts_that_it_is_for(Type keyClass, string layoutNames)
    {
        var values = keyClass.GetFields().Select(field => field.GetValue(null)).ToList();
        var keys = values.OfType<FieldKey>().Concat(values.OfType<FieldKey[]>().SelectMany(each => each)).ToList();
        var layouts = LayoutSet.BuiltIn.All.Where(layout => Regex.IsMatch(layout.Name, layoutNames));
        var named = layouts.SelectMany(layout => layout.Fields).Select(field => new FieldKey(field.Key));

        Assert.NotEmpty(keys);
        Assert.Empty(keys.Except(named));
    }

    [Fact]
    public void Every_layout_name_is_a_layout()
    {
        var names = typeof(LayoutNames).GetFields().Select(field => field.GetValue(null)).OfType<string>().ToList();

        Assert.NotEmpty(names);
        Assert.Empty(names.Except(LayoutSet.BuiltIn.All.Select(layout => layout.Name)));
    }
}
