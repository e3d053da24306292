import { create } from 'zustand';

export type DialogName = 'gallery' | 'lessons' | 'methods' | 'models' | 'share' | 'help';

export const useDialog = create<{ readonly shown?: DialogName }>(() => ({}));

export const showDialog = (shown: DialogName): void => useDialog.setState({ shown });

export const closeDialog = (): void => useDialog.setState({ shown: undefined });
