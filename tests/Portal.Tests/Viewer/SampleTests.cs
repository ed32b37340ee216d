using CsCheck;
using Portal.Sandbox;
using Portal.Ui;

namespace Portal.Tests.Viewer;

public class SampleTests
{
    public static TheoryData<string> Names => [.. ViewerSamples.Names];

    [Fact]
    public void Every_kind_that_shows_anything_has_a_sample() =>
        Assert.Equal(
            ["datatrak-other"],
            Viewed.Kinds.All.Select(kind => kind.Id).Except(ViewerSamples.Names.Select(ViewerSamples.KindOf))
        );

    [Theory]
    [MemberData(nameof(Names))]
    public void A_sample_is_sound_and_damage_to_it_gives_named_faults_and_never_a_crash(string name)
    {
        using var copy = new MemoryStream();
        ViewerSamples.Open(name).CopyTo(copy);
        var sound = copy.ToArray();
        var kind = ViewerSamples.KindOf(name);
        Assert.Equal(
            (kind is "aip-050" or "aip-056" or "aip-061" ? "aip-records" : kind, ""),
            (Viewed.Of(sound).KindId, Viewed.Of(sound).Faults)
        );
        var noises = Gen.OneOf(Gen.String[Damage.AnyByte, 1, 8], Gen.String[Gen.Char["09 \n<>&\"{}:-"], 1, 4]);
        var faults = 0;

        Property.Holds(Damage.Of(Gen.Int[0, sound.Length - 1], noises), 100, damage =>
        {
            var viewed = Viewed.Of(damage.ApplyTo(sound), kind);
            Assert.All(viewed.Rows.SelectMany(row => row.Faults), fault =>
                Assert.Matches(@"^Line [1-9]\d*(, column \d+)?: \w.+\.$", fault.ToString())
            );
            faults += viewed.Faults == "" ? 0 : 1;
        });

        Assert.NotEqual(0, faults);
    }
}
