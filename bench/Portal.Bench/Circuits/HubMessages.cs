using System.Text;

namespace Portal.Bench.Circuits;

/// <summary>
/// SignalR's binary messages, each a length and a MessagePack array. Blazor keeps its own implementation internal.
/// </summary>
internal static class HubMessages
{
    public static object NoHeaders { get; } = new();

    public static byte[] Write(object?[] message)
    {
        var body = Pack(message);
        using var framed = new MemoryStream();
        using var writer = new BinaryWriter(framed);
        writer.Write7BitEncodedInt(body.Length);
        writer.Write(body);
        return framed.ToArray();
    }

    public static async Task<object?[]> ReadAsync(Stream stream)
    {
        var length = 0;
        var next = new byte[] { 0x80 };
        for (var shift = 0; next[0] >= 0x80; shift += 7)
        {
            await stream.ReadExactlyAsync(next);
            length |= (next[0] & 0x7F) << shift;
        }

        var body = new byte[length];
        await stream.ReadExactlyAsync(body);
        using var reader = new BinaryReader(new MemoryStream(body));
        return (object?[])Unpack(reader)!;
    }

    private static byte[] Pack(object? value) =>
        value switch
        {
            null => [0xC0],
            bool flag => [flag ? (byte)0xC3 : (byte)0xC2],
            long number => [0xCE, .. BigEndian(number)],
            string text => [0xDB, .. BigEndian(Encoding.UTF8.GetByteCount(text)), .. Encoding.UTF8.GetBytes(text)],
            object?[] items => [(byte)(0x90 + items.Length), .. items.SelectMany(Pack)],
            _ when value == NoHeaders => [0x80],
            _ => throw new ArgumentException($"A {value.GetType()} cannot be sent."),
        };

    private static object? Unpack(BinaryReader reader) =>
        reader.ReadByte() switch
        {
            < 0x80 and var number => (long)number,
            0x80 => NoHeaders,
            >= 0x90 and < 0xA0 and var code => Enumerable.Range(0, code - 0x90).Select(_ => Unpack(reader)).ToArray(),
            >= 0xA0 and < 0xC0 and var code => Encoding.UTF8.GetString(reader.ReadBytes(code - 0xA0)),
            0xC0 => null,
            (0xC2 or 0xC3) and var code => code == 0xC3,
            >= 0xC4 and <= 0xC6 and var code => reader.ReadBytes((int)Number(reader, code - 0xC4)),
            >= 0xCC and <= 0xCF and var code => Number(reader, code - 0xCC),
            >= 0xD9 and <= 0xDB and var code => Encoding.UTF8.GetString(
                reader.ReadBytes((int)Number(reader, code - 0xD9))
            ),
            var code => throw new InvalidDataException($"MessagePack's type {code:X2} was not expected."),
        };

    private static byte[] BigEndian(long number) =>
        [(byte)(number >> 24), (byte)(number >> 16), (byte)(number >> 8), (byte)number];

    private static long Number(BinaryReader reader, int doublings) =>
        reader.ReadBytes(1 << doublings).Aggregate(0L, (number, next) => (number << 8) | next);
}
