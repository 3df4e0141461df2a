/** What an app's specs leave out about understanding its endpoints. */
export interface AppGuide {
  docsUrl?: string;
}
