using System.Collections.Concurrent;

namespace Portal.Bench.Circuits;

/// <summary>
/// Follows Blazor's render batches just far enough to raise events: which component an id or a class is in, and each
/// component's latest handler of each event. That is enough where a component has one input or one form.
/// </summary>
internal sealed class Rendered
{
    private const int PrependFrame = 1;
    private const int SetAttribute = 3;
    private const int Element = 1;
    private const int Attribute = 3;
    private const int Region = 5;
    private const int EditSize = 16;
    private const int FrameSize = 20;

    private readonly ConcurrentDictionary<string, int> _components = [];
    private readonly ConcurrentDictionary<(int Component, string Event), long> _handlers = [];

    public long Handler(string element, string name) => _handlers[(_components[element], name)];

    /// <summary>Gives every text of the batch.</summary>
    public string[] Apply(byte[] batch)
    {
        int At(int offset) => BitConverter.ToInt32(batch, offset);

        // A batch ends with the offsets of its five tables.
        var diffs = At(batch.Length - 20);
        var frames = At(batch.Length - 16) + 4;
        var table = At(batch.Length - 4);
        using var reader = new BinaryReader(new MemoryStream(batch));
        var texts = new string[(batch.Length - 20 - table) / 4];
        for (var index = 0; index < texts.Length; index++)
        {
            reader.BaseStream.Position = At(table + (index * 4));
            texts[index] = reader.ReadString();
        }

        foreach (var diff in Enumerable.Range(0, At(diffs)).Select(index => At(diffs + 4 + (index * 4))))
        {
            var edits = Enumerable
                .Range(0, At(diff + 4))
                .Select(index => diff + 8 + (index * EditSize))
                .Where(edit => At(edit) is PrependFrame or SetAttribute);
            var added = edits
                .Select(edit => frames + (At(edit + 8) * FrameSize))
                .SelectMany(first =>
                    Enumerable
                        .Range(0, At(first) is Element or Region ? At(first + 4) : 1)
                        .Select(index => first + (index * FrameSize))
                );
            foreach (var frame in added.Where(frame => At(frame) == Attribute))
            {
                var name = texts[At(frame + 4)];
                var handler = BitConverter.ToInt64(batch, frame + 12);
                if (handler != 0)
                {
                    _handlers[(At(diff), name)] = handler;
                }
                else if (name is "id" or "class" && At(frame + 8) >= 0)
                {
                    _components[texts[At(frame + 8)]] = At(diff);
                }
            }
        }

        return texts;
    }
}
