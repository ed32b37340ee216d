namespace Portal.DataTrak.Layouts;

/// <summary>One of several texts at a column. In a text, <c>#</c> is any digit and <c>_</c> a space.</summary>
/// <param name="Start">Counted from 0.</param>
internal sealed record Mark(int Start, string[] Texts)
{
    public static bool AllIn(Mark[] marks, ReadOnlySpan<char> record)
    {
        foreach (var mark in marks)
        {
            if (!mark.IsIn(record))
            {
                return false;
            }
        }

        return true;
    }

    private bool IsIn(ReadOnlySpan<char> record)
    {
        foreach (var text in Texts)
        {
            var same = 0;
            while (same < text.Length && Fits(text[same], Start + same < record.Length ? record[Start + same] : ' '))
            {
                same++;
            }

            if (same == text.Length)
            {
                return true;
            }
        }

        return false;
    }

    private static bool Fits(char wanted, char found) =>
        wanted switch
        {
            '#' => char.IsAsciiDigit(found),
            '_' => found == ' ',
            _ => found == wanted,
        };
}
