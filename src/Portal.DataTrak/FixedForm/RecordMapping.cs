using Portal.DataTrak.Layouts;
using Portal.DataTrak.Records;

namespace Portal.DataTrak.FixedForm;

/// <summary>Moves values between two layouts by their keys.</summary>
internal static class RecordMapping
{
    /// <summary>
    /// Copies every value that both layouts have. Where they give it the same form, the bytes move as they are, so
    /// that a wrong one is still seen to be wrong.
    /// </summary>
    /// <exception cref="FitException">A value does not fit the other layout.</exception>
    public static Record CopyInto(this Record source, Record target)
    {
        var text = target.Text.PadRight(target.Layout.Length).ToCharArray();
        foreach (var key in source.Layout.Fields.Select(field => (FieldKey)field).Distinct())
        {
            var from = source.Layout.Runs(key);
            var to = target.Layout.Runs(key);
            if (to.Length == 0)
            {
                continue;
            }

            var isSameForm = WidthOf(from) == WidthOf(to) && from[0].Format.Written == to[0].Format.Written;
            if (isSameForm || key == PrefixKeys.FieldStatuses)
            {
                CopyBytes(source.Text, from, text, to);
            }
            else
            {
                var value = ValueOf(source, from);
                Array.ForEach(to, run => Record.Put(run, value, text));
            }
        }

        return target with
        {
            Text = new string(text),
        };
    }

    private static int WidthOf(LayoutField[] runs) => runs.Max(run => run.Offset + run.Length);

    private static string ValueOf(Record source, LayoutField[] runs)
    {
        if (!runs[0].Format.IsPlainText)
        {
            return source.Join(runs);
        }

        // A space where two lines meet is part of the value.
        var whole = new string(' ', WidthOf(runs)).ToCharArray();
        Array.ForEach(runs, run => run.In(source.Text).CopyTo(whole.AsSpan(run.Offset)));
        return new string(whole).Trim(' ');
    }

    private static void CopyBytes(string source, LayoutField[] from, char[] target, LayoutField[] to)
    {
        foreach (var read in from)
        {
            foreach (var written in to)
            {
                var start = Math.Max(read.Offset, written.Offset);
                var end = Math.Min(read.Offset + read.Length, written.Offset + written.Length);
                if (start < end)
                {
                    var bytes = LayoutField.Slice(source, read.Start + start - read.Offset, end - start);
                    bytes.CopyTo(target.AsSpan(written.Start + start - written.Offset));
                }
            }
        }
    }
}
