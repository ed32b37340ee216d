namespace Portal.Ui;

internal static class CheckBoxExtensions
{
    /// <summary>Keeps a set in step with the check box of one of its members.</summary>
    public static void Tick<T>(this ISet<T> chosen, T member, ChangeEventArgs change)
    {
        if (change.Value is true)
        {
            chosen.Add(member);
        }
        else
        {
            chosen.Remove(member);
        }
    }
}
