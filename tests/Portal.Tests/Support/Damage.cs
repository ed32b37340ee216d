using System.Text;
using CsCheck;

namespace Portal.Tests.Support;

internal enum DamageKind
{
    Overwrite,
    Insert,
    Remove,
    CutOff,
}

/// <summary>One generated injury to a file or a record, whose bytes are read as Latin-1.</summary>
internal sealed record Damage(DamageKind Kind, int At, string Noise)
{
    public static Gen<char> AnyByte { get; } = Gen.Char['\0', '\u00FF'];

    public static Gen<Damage> Of(Gen<int> places, Gen<string> noises)
    {
        var kinds = Gen.Frequency(
            (2, DamageKind.Overwrite),
            (1, DamageKind.Insert),
            (1, DamageKind.Remove),
            (1, DamageKind.CutOff)
        );
        return Gen.Select(kinds, places, noises, (kind, at, noise) => new Damage(kind, at, noise));
    }

    public string ApplyTo(string text)
    {
        var after = Math.Min(text.Length, At + Noise.Length);
        return Kind switch
        {
            DamageKind.Overwrite => text[..At] + Noise + text[after..],
            DamageKind.Insert => text.Insert(At, Noise),
            DamageKind.Remove => text[..At] + text[after..],
            _ => text[..(At + 1)],
        };
    }

    public byte[] ApplyTo(byte[] bytes) => Encoding.Latin1.GetBytes(ApplyTo(Encoding.Latin1.GetString(bytes)));

    public override string ToString() =>
        $"{Kind} at {At}, noise {Convert.ToHexString(Encoding.Latin1.GetBytes(Noise))}";
}
