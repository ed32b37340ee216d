using CsCheck;
using Portal.Ui;

namespace Portal.Tests.Support;

public class PropertyTests
{
    [Fact]
    public void Every_run_tries_the_same_varied_cases()
    {
        List<int> first = [];
        List<int> second = [];

        Property.Holds(Gen.Int[0, 1_000_000], 50, first.Add);
        Property.Holds(Gen.Int[0, 1_000_000], 50, second.Add);

        Assert.Equal(first, second);
        Assert.Equal(50, first.Distinct().Count());
    }

    [Fact]
    public void A_failure_is_reported_with_its_smallest_case()
    {
        var failure = Assert.Throws<CsCheckException>(() =>
            Property.Holds(Gen.Int[0, 1000], 50, number => Assert.True(number < 123))
        );

        Assert.Matches(@"\n123\b", failure.Message);
    }
}
