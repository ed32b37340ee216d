using System.Globalization;
using System.Runtime.CompilerServices;
using Portal.DataTrak.Layouts;
using Portal.Validation.Fields;

namespace Portal.DataTrak.Records;

/// <summary>The text of one record, read and written through its layout.</summary>
internal readonly partial record struct Record(Layout Layout, string Text)
{
    /// <summary>
    /// The value of that key, whole even where it is spread over several runs. Bytes that break their format come back
    /// as they are.
    /// </summary>
    public string this[FieldKey key] => Join(Layout.Runs(key));

    /// <summary>The same value as <see cref="Join"/> gives, without a copy where it is one run of text.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<char> Peek(LayoutField[] runs) =>
        runs is [{ Offset: 0, Format.IsPlainText: true } only] ? SharedText.Trim(only.In(Text)) : Join(runs);

    /// <exception cref="FitException">A value does not fit its bytes.</exception>
    public static Record Write<TSource>(Layout layout, TSource source, Func<LayoutField, TSource, string> valueOf) =>
        new(layout, string.Create(layout.Length, (layout, source, valueOf), static (text, state) =>
            {
                text.Fill(' ');
                foreach (var field in state.layout.Fields)
                {
                    Put(field, field.IsConstant ? field.Constant : state.valueOf(field, state.source), text);
                }
            }));

    /// <summary>A record with those values, and every other field absent.</summary>
    public static Record Write(Layout layout, params ReadOnlySpan<(FieldKey Key, object? Value)> values) =>
        Write(layout, "", (_, none) => none).With(values);

    public Record With(params ReadOnlySpan<(FieldKey Key, object? Value)> values)
    {
        var text = Text.PadRight(Layout.Length).ToCharArray();
        foreach (var (key, value) in values)
        {
            foreach (var field in Layout.Runs(key))
            {
                text.AsSpan(field.Start, field.Length).Fill(' ');
                Put(field, TextOf(value), text);
            }
        }

        return this with
        {
            Text = new string(text),
        };
    }

    /// <summary>One run's value, or null where its bytes break its format.</summary>
    public string? Value(LayoutField field) =>
        field.In(Text) is var bytes && bytes.ContainsAnyExcept(' ') ? field.Format.Read(bytes, field.Length) : "";

    public string ValueOrBytes(LayoutField field) =>
        (field.Format.IsPlainText ? null : Value(field)) ?? SharedText.Trimmed(field.In(Text));

    /// <summary>Null where the field is blank or is no number.</summary>
    public int? Number(FieldKey key) =>
        int.TryParse(this[key], NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : null;

    public DateOnly? Date(FieldKey key) => DateAttribute.FromStored(this[key]);

    /// <summary>The fields whose bytes break their format or differ from their constant.</summary>
    public IEnumerable<Fault> Faults(int line)
    {
        foreach (var field in Layout.Fields)
        {
            if (field.IsConstant && !field.In(Text).TrimEnd(' ').SequenceEqual(field.Constant))
            {
                yield return Fault.In(line, field, $"must be {field.Constant}");
            }
            else if (!field.IsConstant && !field.Format.IsPlainText && Value(field) is null)
            {
                yield return Fault.In(line, field, $"must be {field.Format.Expected}");
            }
        }
    }

    /// <summary>The record under those of its layout's overlays that its own values call for.</summary>
    public Record WithOverlays()
    {
        var record = this;
        return new Record(Layout.For(key => record[new FieldKey(key)]), Text);
    }

    /// <summary>The record with the bytes of its sensitive fields hidden.</summary>
    public string Masked()
    {
        var text = Text.ToCharArray();
        foreach (var field in Layout.Fields.Where(field => field.IsSensitive && field.Start < text.Length))
        {
            field.Mask(new string(field.In(Text).TrimEnd(' '))).CopyTo(text.AsSpan(field.Start));
        }

        // Nobody knows what lies past the layout.
        if (text.Length > Layout.Length)
        {
            Masks.InPacked(Text[Layout.Length..]).CopyTo(text.AsSpan(Layout.Length));
        }

        return new string(text);
    }

    /// <exception cref="FitException">The value does not fit its bytes.</exception>
    public static void Put(LayoutField field, string value, Span<char> text)
    {
        // Most fields of most records are blank, as their bytes already are.
        if (value.Length == 0 && field.Format.Absent == ' ')
        {
            return;
        }

        var bytes = text.Slice(field.Start, field.Length);
        var part = LayoutField.PartOf(value, field.Offset, field.Length, field.IsContinued);
        if (part.IsEmpty)
        {
            bytes.Fill(field.Format.Absent);
        }
        else if (!field.Format.TryWrite(part, bytes))
        {
            throw new FitException(field);
        }
    }

    /// <summary>The value that those runs hold between them.</summary>
    public string Join(LayoutField[] runs) => runs is [{ Offset: 0 } only] ? ValueOrBytes(only) : JoinSeveral(runs);

    private static string TextOf(object? value) =>
        value is DateOnly date
            ? DateAttribute.Format(date)
            : Convert.ToString(value, CultureInfo.InvariantCulture) ?? "";

    private string JoinSeveral(LayoutField[] runs)
    {
        // Blanks stand between the parts, as between a settling location and its reason.
        Span<char> value = stackalloc char[32];
        var length = 0;
        foreach (var run in runs)
        {
            var part = run.Format.IsPlainText ? SharedText.Trim(run.In(Text)) : ValueOrBytes(run);
            if (part.IsEmpty)
            {
                continue;
            }

            var start = Math.Max(length, run.Offset);
            var end = start + part.Length;
            if (end > value.Length)
            {
                var larger = new char[2 * end];
                value.CopyTo(larger);
                value = larger;
            }

            value[length..start].Fill(' ');
            part.CopyTo(value[start..]);
            length = end;
        }

        return SharedText.Of(value[..length]);
    }
}
